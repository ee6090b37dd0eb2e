package io.weir.flink.runtime;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A Kafka record on its way to a sink. */
public record Keyed(byte[] key, byte[] value) {
  public static final TypeInformation<Keyed> TYPE =
      new TransitType<>(Keyed.class, Keyed::write, Keyed::read);

  private void write(DataOutput out) throws IOException {
    Fields.writeBytes(key, out);
    Fields.writeBytes(value, out);
  }

  private static Keyed read(DataInput in) throws IOException {
    return new Keyed(Fields.readBytes(in), Fields.readBytes(in));
  }
}
