package io.weir.flink.inspect;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.TransitType;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * A sound payload on its way to the subtask that owns its key. It stays in its Avro form, which for
 * most records is the very array that Kafka's client made.
 */
public record Envelope(String key, String topic, int partition, long offset, byte[] avro) {
  public static final TypeInformation<Envelope> TYPE =
      new TransitType<>(Envelope.class, Envelope::write, Envelope::read);

  Delivery open() {
    return topic.isEmpty()
        ? PayloadAvro.read(avro, null, -1, -1)
        : PayloadAvro.read(avro, topic, partition, offset);
  }

  private void write(DataOutput out) throws IOException {
    Fields.writeText(key, out);
    Fields.writeText(topic, out);
    out.writeInt(partition);
    out.writeLong(offset);
    Fields.writeBytes(avro, out);
  }

  private static Envelope read(DataInput in) throws IOException {
    return new Envelope(
        Fields.readText(in),
        Fields.readText(in),
        in.readInt(),
        in.readLong(),
        Fields.readBytes(in));
  }
}
