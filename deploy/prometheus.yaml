# For the Compose file. A service's name resolves to each of its replicas.
global:
  scrape_interval: 10s
scrape_configs:
  - job_name: weir
    dns_sd_configs:
      - names: [jobmanager, taskmanager]
        type: A
        port: 9249
