nameSuffix: -morphology
resources: [../../templates/locator]
labels: [{pairs: {method: morphology}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.morphology}
