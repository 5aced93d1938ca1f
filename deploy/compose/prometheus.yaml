global:
  scrape_interval: 5s
rule_files: [alerts.yaml]
scrape_configs:
  - job_name: grid
    authorization: {credentials_file: /etc/prometheus/token}
    dns_sd_configs:
      - {names: [silo], type: A, port: 8080}
