# The job under the Flink Kubernetes Operator, 1.13 or later. Set the image, the brokers and the
# storage class. Kafka's credentials go into the optional Secret weir-kafka, as WEIR_KAFKA_ variables.
apiVersion: v1
kind: ConfigMap
metadata:
  name: weir-settings
data:
  weir.yaml: |
    bootstrap-servers: kafka:9092
    replication-factor: 3
    partitions: 12
    checkpoint-interval: 10s
---
# Every pod must see the same files. An object store does as well: change the three folders below.
apiVersion: v1
kind: PersistentVolumeClaim
metadata:
  name: weir-state
spec:
  accessModes: [ReadWriteMany]
  resources:
    requests:
      storage: 20Gi
---
apiVersion: flink.apache.org/v1beta1
kind: FlinkDeployment
metadata:
  name: weir
spec:
  image: weir:0.1.0
  flinkVersion: v2_2
  serviceAccount: flink
  flinkConfiguration:
    # The operator replaces the image's config.yaml, and with it the image's Java options.
    env.java.opts.all: >-
      --add-modules=jdk.incubator.vector
      --add-opens=java.base/java.util=ALL-UNNAMED
      --add-opens=java.base/java.lang=ALL-UNNAMED
    taskmanager.numberOfTaskSlots: "2"
    state.backend.type: rocksdb
    execution.checkpointing.incremental: "true"
    execution.checkpointing.dir: file:///var/lib/weir/checkpoints
    execution.checkpointing.savepoint-dir: file:///var/lib/weir/savepoints
    high-availability.type: kubernetes
    high-availability.storageDir: file:///var/lib/weir/ha
    metrics.reporter.prometheus.factory.class: org.apache.flink.metrics.prometheus.PrometheusReporterFactory
    metrics.reporter.prometheus.port: "9249"
    web.submit.enable: "false"
  jobManager:
    resource:
      cpu: 0.5
      memory: 1536m
  taskManager:
    resource:
      cpu: 2.0
      memory: 4096m
  podTemplate:
    metadata:
      annotations:
        prometheus.io/scrape: "true"
        prometheus.io/port: "9249"
    spec:
      securityContext:
        runAsNonRoot: true
        runAsUser: 9999
        fsGroup: 9999
      containers:
        - name: flink-main-container
          env:
            - name: WEIR_CONFIG
              value: /etc/weir/weir.yaml
          envFrom:
            - secretRef:
                name: weir-kafka
                optional: true
          ports:
            - name: metrics
              containerPort: 9249
          volumeMounts:
            - name: settings
              mountPath: /etc/weir
            - name: state
              mountPath: /var/lib/weir
      volumes:
        - name: settings
          configMap:
            name: weir-settings
        - name: state
          persistentVolumeClaim:
            claimName: weir-state
  job:
    jarURI: local:///opt/flink/usrlib/weir-job.jar
    entryClass: io.weir.flink.ClusterMain
    parallelism: 4
    upgradeMode: savepoint
