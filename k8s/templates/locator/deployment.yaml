apiVersion: apps/v1
kind: Deployment
metadata:
  name: bewley
spec:
  template:
    spec:
      containers:
        - name: bewley
          args: [serve, locator, --method, $(METHOD)]
          env:
            - name: METHOD
              valueFrom:
                fieldRef: {fieldPath: "metadata.labels['method']"}
          resources:
            requests: {memory: 512Mi}
            limits: {memory: 512Mi}
