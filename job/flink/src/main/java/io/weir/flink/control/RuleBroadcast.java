package io.weir.flink.control;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.TransitType;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/**
 * What the compiler sends to every inspecting subtask.
 *
 * @param number counts the broadcasts since the job last started
 * @param manifest the rule set to switch to; empty where the rules stay as they are
 * @param segments those of its segments that were not sent before, by id
 * @param ready whether payloads may be scanned: there are rules, and none is known to be missing
 * @param status to publish once every subtask has switched; may be empty
 */
public record RuleBroadcast(
    long number, byte[] manifest, Map<Long, byte[]> segments, boolean ready, byte[] status) {
  public static final TypeInformation<RuleBroadcast> TYPE =
      new TransitType<>(RuleBroadcast.class, RuleBroadcast::write, RuleBroadcast::read);

  private void write(DataOutput out) throws IOException {
    out.writeLong(number);
    Fields.writeBytes(manifest, out);
    out.writeInt(segments.size());
    for (Map.Entry<Long, byte[]> segment : segments.entrySet()) {
      out.writeLong(segment.getKey());
      Fields.writeBytes(segment.getValue(), out);
    }
    out.writeBoolean(ready);
    Fields.writeBytes(status, out);
  }

  private static RuleBroadcast read(DataInput in) throws IOException {
    long number = in.readLong();
    byte[] manifest = Fields.readBytes(in);
    Map<Long, byte[]> segments = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      segments.put(in.readLong(), Fields.readBytes(in));
    }
    return new RuleBroadcast(number, manifest, segments, in.readBoolean(), Fields.readBytes(in));
  }
}
