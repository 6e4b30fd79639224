nameSuffix: -notifier
resources: [../templates/service, service.yaml]
labels: [{pairs: {app.kubernetes.io/component: notifier}, includeSelectors: true}]
patches: [path: deployment.yaml]
