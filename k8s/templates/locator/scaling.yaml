apiVersion: keda.sh/v1alpha1
kind: ScaledObject
metadata:
  name: bewley
spec:
  scaleTargetRef: {name: bewley}
  # Never zero: a fault must not wait for a pod to start. Replicas beyond the partitions would have no work.
  minReplicaCount: 1
  maxReplicaCount: 6
  triggers:
    - type: kafka
      authenticationRef: {name: bewley-kafka}
      metadata:
        bootstrapServersFromEnv: SPRING_KAFKA_BOOTSTRAP_SERVERS
        topic: bewley.records.normalised
        lagThreshold: "20"
        offsetResetPolicy: earliest
        sasl: scram_sha512
        tls: enable
