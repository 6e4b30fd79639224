nameSuffix: -electrode-pulse
resources: [../../templates/locator]
labels: [{pairs: {method: electrode-pulse}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.electrode-pulse}
