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
          args: [serve, notifier]
          env:
            - {name: BEWLEY_NOTIFY_MODBUS_ADDRESS, value: 0.0.0.0} # Served only once the secret sets MODBUS_PORT=5020.
          ports:
            - {name: modbus, containerPort: 5020}
          envFrom:
            - configMapRef: {name: bewley-settings}
            - {prefix: BEWLEY_NOTIFY_, secretRef: {name: bewley-notify, optional: true}}
