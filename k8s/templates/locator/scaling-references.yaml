# Makes a ScaledObject follow its Deployment when that is renamed.
nameReference:
  - kind: Deployment
    fieldSpecs:
      - {kind: ScaledObject, path: spec/scaleTargetRef/name}
