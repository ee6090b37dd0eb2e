# The job's settings, as the Compose file mounts them. docs/configuration.md lists every key.
bootstrap-servers: kafka:19092
parallelism: 4
alert-format: json
checkpoint-interval: 2s
idle-timeout: 10m
var:
  HOME_NET: [10.0.0.0/8, 172.16.0.0/12, 192.168.0.0/16]
