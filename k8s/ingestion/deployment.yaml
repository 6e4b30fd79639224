apiVersion: apps/v1
kind: Deployment
metadata:
  name: bewley
spec:
  replicas: 2
  template:
    spec:
      containers:
        - name: bewley
          args: [serve, ingestion, --grid, /etc/bewley/grid.yaml]
          volumeMounts:
            - {name: grid, mountPath: /etc/bewley, readOnly: true}
      volumes:
        - name: grid
          configMap: {name: bewley-grid}
