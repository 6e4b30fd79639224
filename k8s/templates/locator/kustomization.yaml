# One method's locator. The method is the pod's label.
nameSuffix: -locator
resources:
  - ../service
  - scaling.yaml # Needs KEDA.
labels:
  - pairs: {app.kubernetes.io/component: locator}
    includeSelectors: true
patches:
  - path: deployment.yaml
configurations: [scaling-references.yaml]
