package io.weir.flink.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SettingsTest {
  @TempDir Path folder;
  private final Map<String, String> environment = new HashMap<>();

  private Settings load(String yaml, String... flags) throws IOException {
    environment.put("WEIR_CONFIG", Files.writeString(folder.resolve("weir.yaml"), yaml).toString());
    return Settings.load(Flags.parse(flags), environment);
  }

  @Test
  void anEmptyFileLeavesTheDefaults() throws IOException {
    assertThat(load("# nothing yet\n").job())
        .usingRecursiveComparison()
        .isEqualTo(new JobOptions());
  }

  @Test
  void aFlagWinsOverTheEnvironmentWhichWinsOverTheFile() throws IOException {
    environment.putAll(
        Map.of("WEIR_IDLE_TIMEOUT", "2m", "WEIR_NAME", "two", "WEIR_PARTITIONS", ""));
    JobOptions job =
        load(
                "idle-timeout: 1m\nname: one\npartitions: 7\nat-least-once: yes\n",
                "--name",
                "three",
                "--at-least-once=false")
            .job();

    assertThat(job.partitions).isEqualTo(7);
    assertThat(job.idleTimeout).isEqualTo(Duration.ofMinutes(2));
    assertThat(job.name).isEqualTo("three");
    assertThat(job.exactlyOnce).isTrue();
  }

  @Test
  void everySettingOfTheJobReachesItsOptions() throws IOException {
    JobOptions job =
        load("""
            \uFEFFbootstrap-servers: [a:1, "[::1]:2"]
            topic-prefix: ids
            parallelism: 9
            replication-factor: 3
            topics: [x, y]
            start: latest
            payload-format: JSON
            text-field: a, b
            host-field: h
            file-field: f
            time-field: t
            alert-format: json
            checkpoint-interval: 1.5
            all-matches: true
            show-secrets: true
            layout: act-d2fa
            memory-budget: 8M
            var:
              HOME_NET: [10.0.0.0/8, "!10.0.0.1"]
              HTTP_PORTS: 080
            """
                .replace("\n", "\r\n"))
            .job();

    assertThat(job.kafka).hasToString("a:1,[::1]:2");
    assertThat(job.name + ' ' + job.topics.alerts()).isEqualTo("ids ids.alerts");
    assertThat(new int[] {job.partitions, job.replicationFactor}).containsExactly(9, 3);
    assertThat(job.payloadTopics).containsExactly("x", "y");
    assertThat(job.start).isEqualTo(JobOptions.Start.LATEST);
    assertThat(job.payloadFormat).isEqualTo(job.alertFormat).isEqualTo(Format.JSON);
    assertThat(job.jsonFields).hasToString("JsonFields[text=[a, b], host=[h], file=[f], time=[t]]");
    assertThat(job.checkpointInterval).hasMillis(1500);
    assertThat(job.allMatches && job.showSecrets).isTrue();
    assertThat(job.layout + ' ' + job.memoryBudget).isEqualTo("act-d2fa 8388608");
    assertThat(job.variables)
        .isEqualTo(Map.of("HOME_NET", "[10.0.0.0/8,!10.0.0.1]", "HTTP_PORTS", "080"));
  }

  @Test
  void kafkaPropertiesMergeByKeyAndMayBeForOneKindOfClient() throws IOException {
    environment.put("WEIR_KAFKA_CLIENT_ID", "from-environment");
    environment.put("WEIR_KAFKA_MY__PLUG___IN_KEY", "own");
    KafkaAccess kafka =
        load(
                """
                kafka:
                  bootstrap.servers: b:1
                  client.id: from-file
                  client.rack: r1
                  producer:
                    client.id: for-producers
                """,
                "--kafka=client.rack=a=b")
            .job()
            .kafka;

    assertThat(kafka.consumer())
        .containsEntry("bootstrap.servers", "b:1")
        .containsEntry("client.id", "from-environment")
        .containsEntry("client.rack", "a=b")
        .containsEntry("my_plug-in.key", "own")
        .doesNotContainKey("producer.client.id");
    assertThat(kafka.producer()).containsEntry("client.id", "for-producers");
  }

  @Test
  void pathsInTheFileAreRelativeToIt() throws IOException {
    Settings.Local local = load("rules: ['a,b.txt', /c]\ndata-dir: data\n").local();

    assertThat(local.rules()).containsExactly(folder + "/a,b.txt", "/c");
    assertThat(local.folder()).isEqualTo(folder.resolve("data"));
  }

  @Test
  void ofTwoSettingsThatExcludeEachOtherTheStrongerSourceWins() throws IOException {
    Settings settings = load("embedded: true\ntopic-pattern: a.*\n", "-b", "b:1", "--topic=t");

    assertThat(settings.local().embedded()).isFalse();
    assertThat(settings.job().payloadPattern).isNull();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          name: a~paralelism: 2        | :2: unknown key 'paralelism'; did you mean parallelism?
          bootstrapServers: a:1        | did you mean bootstrap-servers?
          checkpoint: 2s               | did you mean checkpoint-interval?
          security.protocol: SSL       | Kafka's properties go under 'kafka:'
          zzzzzzzzzz: 1                | docs/configuration.md lists the settings
          kafka:~  security.protocl: x | :2: kafka: unknown property 'security.protocl'; did you mean security.protocol?
          kafka:~  max.poll.records: x | Invalid value x for configuration max.poll.records
          kafka:~  transactional.id: x | Weir sets transactional.id itself
          kafka: x                     | expected lines of the form 'key: value' under kafka
          name: a~name: b              | :2: 'name' is set twice
          name: [a, b]                 | expected a single value
          parallelism: 0               | :1: parallelism: must be from 1 to 720
          idle-timeout: soon           | 'soon' is not a time
          alert-format: raw            | 'raw' is not one of avro, json
          all-matches: maybe           | must be true or false
          topic-pattern: (             | not a regex
          topic: a~topic-pattern: b    | give topic or topic-pattern, not both
          topic-prefix: a b            | cannot name a topic
          bootstrap-servers: kafka     | expected HOST:PORT
          var:~  OUTSIDE: !$HOME_NET   | :2: quote a value that starts with !
          kafka: &a~  b: *a            | expected lines of the form
          just text                    | expected lines of the form 'key: value'
          name: a~  b: c               | :2: not valid YAML
          """)
  void aMistakeInTheFileIsNamedWithItsLine(String yaml, String message) {
    assertThatThrownBy(() -> load(yaml.replace('~', '\n')))
        .isInstanceOf(ConfigException.class)
        .hasMessageStartingWith(folder + "/weir.yaml:")
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        "sasl.jaas.config: Module required hunter2",
        "sasl.jaas.config: Module hunter2 a=\"b\";",
        "ssl.key.password: \"hunter2",
        "ssl.key.password: *hunter2",
        "ssl.key.password: !hunter2!x y",
        "ssl.key.password: @hunter2",
        "ssl.key.pasword: hunter2"
      })
  void noMessageQuotesASecret(String line) {
    assertThatThrownBy(() -> load("kafka:\n  " + line + '\n'))
        .isInstanceOf(ConfigException.class)
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  @Test
  void aMisspeltVariableIsAnErrorButThoseOfOtherProgramsAreNot() throws IOException {
    environment.put("WEIR_PORT", "tcp://10.0.0.1:6123");
    environment.put("WEIR_KAFKA_SERVICE_HOST", "10.0.0.2");
    environment.put("WEIR_KAFKA_PORT_9092_TCP_ADDR", "10.0.0.2");
    environment.put("WEIR_JAVA_OPTS", "-Xmx1g");
    environment.put("WEIR_TEAM_CHANNEL", "ops");
    assertThat(load("").job().kafka.properties()).isEmpty();

    environment.put("WEIR_BOOTSTRAP_SERVER", "a:1");
    assertThatThrownBy(() -> load(""))
        .hasMessage(
            "WEIR_BOOTSTRAP_SERVER: unknown variable; did you mean WEIR_BOOTSTRAP_SERVERS?");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          --topic-prefx=a     | --topic-prefx: unknown flag; did you mean --topic-prefix?
          --name              | --name: expected NAME
          --name --topic a    | --name: expected NAME
          --kafka password    | --kafka: expected KEY=VALUE
          --name a stray      | argument 3: expected a flag such as --config
          -r rules            | -r: is for 'weir run', not for a cluster; use 'weir rules push'
          --config none.yaml  | none.yaml: no such file
          """)
  void aMistakeInTheJarsArgumentsIsNamed(String arguments, String message) {
    assertThatThrownBy(() -> load("", arguments.split(" "))).hasMessageStartingWith(message);
  }
}
