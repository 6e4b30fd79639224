# The first policy selects every pod of Bewley in both directions, so whatever is not listed here is denied.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bewley
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/name: bewley}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: monitoring}}]
      ports: [port: metrics]
  egress:
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kube-system}}]
      ports: [{port: 53, protocol: UDP}, {port: 53, protocol: TCP}]
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: kafka}}]
      ports: [port: 9093]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bewley-database
spec:
  podSelector:
    matchExpressions:
      - {key: app.kubernetes.io/component, operator: In, values: [ingestion, fusion, notifier, gateway]}
  policyTypes: [Egress]
  egress:
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: postgres}}]
      ports: [port: 5432]
---
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bewley-api
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: gateway}
  policyTypes: [Ingress]
  ingress:
    - from: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: ingress}}]
      ports: [port: http]
---
# The gateway fetches keys and tokens from the OIDC issuer. The ports are those of the issuer's pods, not of its Service.
# If its name leads to your ingress, name that namespace; if it is outside the cluster, give an ipBlock.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bewley-issuer
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: gateway}
  policyTypes: [Egress]
  egress:
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: identity}}]
      ports: [port: 443, port: 8443]
---
# Modbus asks for no login. Put your SCADA masters, webhook receivers and mail server in place of these two namespaces.
apiVersion: networking.k8s.io/v1
kind: NetworkPolicy
metadata:
  name: bewley-notifications
spec:
  podSelector:
    matchLabels: {app.kubernetes.io/component: notifier}
  policyTypes: [Ingress, Egress]
  ingress:
    - from: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: scada}}]
      ports: [port: modbus]
  egress:
    - to: [namespaceSelector: {matchLabels: {kubernetes.io/metadata.name: notifications}}]
      ports: [port: 443, port: 465, port: 587]
