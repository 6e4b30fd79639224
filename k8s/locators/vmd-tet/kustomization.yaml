nameSuffix: -vmd-tet
resources: [../../templates/locator]
labels: [{pairs: {method: vmd-tet}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.vmd-tet}
