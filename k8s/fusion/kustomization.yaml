nameSuffix: -fusion
resources: [../templates/service]
labels: [{pairs: {app.kubernetes.io/component: fusion}, includeSelectors: true}]
patches: [path: deployment.yaml]
