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
          args: [serve, fusion]
