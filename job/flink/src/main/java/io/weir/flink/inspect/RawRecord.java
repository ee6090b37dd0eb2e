package io.weir.flink.inspect;

import static java.util.Objects.requireNonNullElse;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.TransitType;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.connector.kafka.source.reader.deserializer.KafkaRecordDeserializationSchema;
import org.apache.flink.util.Collector;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** A record as Kafka or a file gives it. A missing key or value is empty. */
public record RawRecord(
    String topic, int partition, long offset, long timeMillis, byte[] key, byte[] value) {
  public static final TypeInformation<RawRecord> TYPE =
      new TransitType<>(RawRecord.class, RawRecord::write, RawRecord::read);

  private static final byte[] NONE = {};

  /** A record that did not come through Kafka; its topic is empty. */
  public static RawRecord local(long number, byte[] value) {
    return new RawRecord("", -1, number, 0, NONE, value);
  }

  /** Takes Kafka's records as they are. */
  public static final class FromKafka implements KafkaRecordDeserializationSchema<RawRecord> {
    private static final long serialVersionUID = 1L;

    @Override
    public void deserialize(ConsumerRecord<byte[], byte[]> record, Collector<RawRecord> out) {
      out.collect(
          new RawRecord(
              record.topic(),
              record.partition(),
              record.offset(),
              record.timestamp(),
              requireNonNullElse(record.key(), NONE),
              requireNonNullElse(record.value(), NONE)));
    }

    @Override
    public TypeInformation<RawRecord> getProducedType() {
      return TYPE;
    }
  }

  private void write(DataOutput out) throws IOException {
    Fields.writeText(topic, out);
    out.writeInt(partition);
    out.writeLong(offset);
    out.writeLong(timeMillis);
    Fields.writeBytes(key, out);
    Fields.writeBytes(value, out);
  }

  private static RawRecord read(DataInput in) throws IOException {
    return new RawRecord(
        Fields.readText(in),
        in.readInt(),
        in.readLong(),
        in.readLong(),
        Fields.readBytes(in),
        Fields.readBytes(in));
  }
}
