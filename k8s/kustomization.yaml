# The services, on a Kafka and a PostgreSQL that you run. docs/deployment.md lists the secrets that they need.
namespace: bewley

resources:
  - ingestion
  - locators
  - fusion
  - notifier
  - gateway
  - network-policies.yaml
  - scaling-credentials.yaml # Needs KEDA.

labels:
  - pairs: {app.kubernetes.io/name: bewley}
    includeSelectors: true

images:
  - {name: bewley, newTag: 1.0.0}

configMapGenerator:
  - name: bewley-settings
    envs: [settings.env]

# Locators get neither the database's address nor its password.
patches:
  - target: {kind: Deployment, labelSelector: app.kubernetes.io/component != locator}
    patch: |
      - op: add
        path: /spec/template/spec/containers/0/envFrom/-
        value: {prefix: SPRING_DATASOURCE_, secretRef: {name: bewley-database}}
