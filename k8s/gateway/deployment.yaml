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
          args: [serve, gateway]
          env:
            - name: BEWLEY_ADMIN_TOKEN
              valueFrom:
                secretKeyRef: {name: bewley-admin, key: token}
            - name: BEWLEY_OIDC_CLIENT_SECRET
              valueFrom:
                secretKeyRef: {name: bewley-oidc, key: client-secret, optional: true}
