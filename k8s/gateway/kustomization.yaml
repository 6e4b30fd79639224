nameSuffix: -gateway
resources: [../templates/service, service.yaml]
labels: [{pairs: {app.kubernetes.io/component: gateway}, includeSelectors: true}]
patches: [path: deployment.yaml]
