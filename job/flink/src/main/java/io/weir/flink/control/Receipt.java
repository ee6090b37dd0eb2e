package io.weir.flink.control;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.TransitType;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * One subtask's word that it has acted on a {@link RuleBroadcast}.
 *
 * @param subtasks how many receipts the broadcast gets in all
 */
public record Receipt(long number, int subtasks, boolean ready, byte[] status) {
  public static final TypeInformation<Receipt> TYPE =
      new TransitType<>(Receipt.class, Receipt::write, Receipt::read);

  private void write(DataOutput out) throws IOException {
    out.writeLong(number);
    out.writeInt(subtasks);
    out.writeBoolean(ready);
    Fields.writeBytes(status, out);
  }

  private static Receipt read(DataInput in) throws IOException {
    return new Receipt(in.readLong(), in.readInt(), in.readBoolean(), Fields.readBytes(in));
  }
}
