apiVersion: keda.sh/v1alpha1
kind: TriggerAuthentication
metadata:
  name: bewley-kafka
spec:
  secretTargetRef:
    - {parameter: username, name: bewley-kafka, key: username}
    - {parameter: password, name: bewley-kafka, key: password}
    - {parameter: ca, name: bewley-kafka, key: ca.pem}
