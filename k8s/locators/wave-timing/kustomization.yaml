nameSuffix: -wave-timing
resources: [../../templates/locator]
labels: [{pairs: {method: wave-timing}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.wave-timing}
