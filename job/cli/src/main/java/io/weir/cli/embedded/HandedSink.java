package io.weir.cli.embedded;

import static java.util.Objects.requireNonNull;

import io.weir.flink.runtime.Keyed;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.apache.flink.api.connector.sink2.Sink;
import org.apache.flink.api.connector.sink2.SinkWriter;
import org.apache.flink.api.connector.sink2.WriterInitContext;

/** Hands a job's results, one at a time, to the process that runs its Flink cluster. */
public final class HandedSink implements Sink<Keyed>, AutoCloseable {
  private static final long serialVersionUID = 1L;

  /** Flink copies a sink to its tasks, and the copies find the receiver here. */
  private static final Map<UUID, Consumer<byte[]>> RECEIVERS = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();

  /** A sink that gives each value to the receiver. */
  public HandedSink(Consumer<byte[]> receiver) {
    RECEIVERS.put(id, receiver);
  }

  @Override
  public SinkWriter<Keyed> createWriter(WriterInitContext context) {
    Consumer<byte[]> receiver = requireNonNull(RECEIVERS.get(id));
    return new SinkWriter<>() {
      @Override
      public void write(Keyed record, Context unused) {
        synchronized (receiver) {
          receiver.accept(record.value());
        }
      }

      @Override
      public void flush(boolean end) {}

      @Override
      public void close() {}
    };
  }

  @Override
  public void close() {
    RECEIVERS.remove(id);
  }
}
