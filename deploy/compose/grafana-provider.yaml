apiVersion: 1
providers:
  - {name: Grid, type: file, options: {path: /etc/grafana/grid}}
