nameSuffix: -zone
resources: [../../templates/locator]
labels: [{pairs: {method: zone}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.zone}
