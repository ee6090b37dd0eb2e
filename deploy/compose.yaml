# Kafka, the job on two task managers, Prometheus and Grafana, on one machine:
#   docker compose -f deploy/compose.yaml up --build
name: weir

x-flink: &flink
  image: weir:0.1.0
  restart: unless-stopped
  environment:
    WEIR_CONFIG: /etc/weir/weir.yaml
    FLINK_PROPERTIES: |
      jobmanager.rpc.address: jobmanager
      taskmanager.numberOfTaskSlots: 2
      taskmanager.memory.process.size: 2g
      taskmanager.memory.managed.fraction: 0
      execution.checkpointing.dir: file:///var/lib/weir/checkpoints
      execution.checkpointing.savepoint-dir: file:///var/lib/weir/savepoints
      metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
      metrics.reporter.prometheus.port: 9249
      web.submit.enable: false
  volumes:
    - ./weir.yaml:/etc/weir/weir.yaml:ro
    - state:/var/lib/weir

services:
  kafka:
    image: apache/kafka:4.2.0
    restart: unless-stopped
    ports: ["127.0.0.1:9092:9092"]
    environment:
      KAFKA_NODE_ID: "1"
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@kafka:9093
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: "1"
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: "1"
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      KAFKA_LOG_DIRS: /var/lib/kafka/data
    volumes:
      - kafka:/var/lib/kafka/data
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 10s
      timeout: 20s
      retries: 12

  jobmanager:
    <<: *flink
    build:
      context: ..
      dockerfile: deploy/Dockerfile
    command: [standalone-job, --job-classname, io.weir.flink.ClusterMain]
    ports: ["127.0.0.1:8081:8081"]
    depends_on:
      kafka:
        condition: service_healthy

  taskmanager:
    <<: *flink
    pull_policy: never
    command: [taskmanager]
    deploy:
      replicas: 2
    depends_on:
      jobmanager:
        condition: service_started

  prometheus:
    image: prom/prometheus:v3.5.0
    restart: unless-stopped
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ./prometheus.yaml:/etc/prometheus/prometheus.yml:ro

  grafana:
    image: grafana/grafana:12.1.0
    restart: unless-stopped
    ports: ["127.0.0.1:3000:3000"]
    environment:
      GF_AUTH_ANONYMOUS_ENABLED: "true"
      GF_SECURITY_DISABLE_INITIAL_ADMIN_CREATION: "true"
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/weir.json
    volumes:
      - ./grafana/datasource.yaml:/etc/grafana/provisioning/datasources/weir.yaml:ro
      - ./grafana/weir.json:/etc/grafana/dashboards/weir.json:ro

volumes:
  kafka:
  state:
