nameSuffix: -network
resources: [../../templates/locator]
labels: [{pairs: {method: network}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.network}
