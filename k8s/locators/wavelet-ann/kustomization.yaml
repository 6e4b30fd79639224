nameSuffix: -wavelet-ann
resources: [../../templates/locator]
labels: [{pairs: {method: wavelet-ann}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.wavelet-ann}
