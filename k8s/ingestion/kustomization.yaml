nameSuffix: -ingestion
resources: [../templates/service]
labels: [{pairs: {app.kubernetes.io/component: ingestion}, includeSelectors: true}]
patches: [path: deployment.yaml]
