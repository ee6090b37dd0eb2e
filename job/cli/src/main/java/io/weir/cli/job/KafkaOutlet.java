package io.weir.cli.job;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.input.InputProblem;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RecordTooLargeException;
import org.jspecify.annotations.Nullable;

/** Sends payloads to their topic. Closing waits until the broker has them all. */
final class KafkaOutlet implements Outlet, AutoCloseable {
  private final KafkaProducer<byte[], byte[]> producer;
  private final String topic;
  private final int partitions;
  private final Consumer<InputProblem> problems;
  private volatile @Nullable Exception failure;

  KafkaOutlet(KafkaAccess kafka, String topic, Consumer<InputProblem> problems) {
    this.producer = kafka.newProducer();
    this.topic = topic;
    this.partitions = producer.partitionsFor(topic).size();
    this.problems = problems;
  }

  @Override
  public void send(Delivery delivery) {
    Payload payload = delivery.payload();
    byte[] key = payload.kind() == Payload.Kind.RECORD ? null : payload.flow().getBytes(UTF_8);
    send(new ProducerRecord<>(topic, key, PayloadAvro.write(delivery)), payload.origin());
  }

  @Override
  public void mark(String scope, long sequence) {
    for (int partition = 0; partition < partitions; partition++) {
      byte[] value = PayloadAvro.write(Delivery.mark(scope, sequence, partition, partitions));
      send(new ProducerRecord<>(topic, partition, null, value), Origin.UNKNOWN);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of failures.
  private void send(ProducerRecord<byte[], byte[]> record, Origin origin) {
    check();
    int size = record.value().length;
    producer.send(
        record,
        (sent, error) -> {
          if (error instanceof RecordTooLargeException) {
            String reason =
                "not sent: %,d bytes exceed max.message.bytes of %s".formatted(size, topic);
            problems.accept(
                new InputProblem(String.valueOf(origin.input()), origin.line(), reason));
          } else if (error != null) {
            failure = error;
          }
        });
  }

  @Override
  public void idle() {}

  private void check() {
    if (failure != null) {
      throw new KafkaException("cannot write to " + topic, failure);
    }
  }

  @Override
  public void close() {
    if (failure != null) {
      producer.close(Duration.ZERO);
    } else {
      producer.close();
    }
    check();
  }
}
