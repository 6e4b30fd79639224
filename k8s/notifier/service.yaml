apiVersion: v1
kind: Service
metadata:
  name: bewley
spec:
  ports:
    - {name: modbus, port: 502, targetPort: modbus}
