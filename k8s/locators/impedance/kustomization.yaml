nameSuffix: -impedance
resources: [../../templates/locator]
labels: [{pairs: {method: impedance}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.impedance}
