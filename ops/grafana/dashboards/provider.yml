apiVersion: 1
providers:
  - {name: Bewley, type: file, options: {path: /etc/grafana/provisioning/dashboards}}
