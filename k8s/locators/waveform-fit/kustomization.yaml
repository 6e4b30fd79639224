nameSuffix: -waveform-fit
resources: [../../templates/locator]
labels: [{pairs: {method: waveform-fit}, includeSelectors: true}]
patches:
  - target: {kind: ScaledObject}
    patch: |
      - {op: add, path: /spec/triggers/0/metadata/consumerGroup, value: bewley.locator.waveform-fit}
