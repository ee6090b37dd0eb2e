package io.weir.flink.inspect;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.runtime.TransitType;
import io.weir.rules.threshold.Threshold;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;

/** What an inspecting subtask tells the threshold operator. */
public sealed interface Tracked {
  TypeInformation<Tracked> TYPE = new TransitType<>(Tracked.class, Tracked::write, Tracked::read);

  /** Chooses the subtask, and the state. */
  String key();

  /**
   * An alert that its rule's threshold has yet to admit.
   *
   * @param sequence of the payload in its replay; 0 where alerts count as they arrive
   * @param keepMillis how long, in processing time, its window must be remembered
   */
  record Candidate(
      String scope,
      long sequence,
      long timeMicros,
      long keepMillis,
      Threshold threshold,
      Keyed alert)
      implements Tracked {
    private static final int VERSION = 1;

    /** Stored in savepoints, so its form must stay. */
    @Override
    public String key() {
      return scope + '\0' + threshold.key();
    }

    /** The stored form, in which it waits for its turn. */
    byte[] toBytes() throws IOException {
      DataOutputSerializer out = new DataOutputSerializer(alert.value().length + 256);
      out.writeByte(VERSION);
      Fields.writeText(scope, out);
      out.writeLong(sequence);
      out.writeLong(timeMicros);
      out.writeLong(keepMillis);
      Fields.writeBytes(threshold.toBytes(), out);
      Fields.writeBytes(alert.key(), out);
      Fields.writeBytes(alert.value(), out);
      return out.getCopyOfBuffer();
    }

    static Candidate fromBytes(byte[] bytes) throws IOException {
      DataInput in = new DataInputDeserializer(bytes);
      Fields.readVersion(in, VERSION, "a held alert");
      return new Candidate(
          Fields.readText(in),
          in.readLong(),
          in.readLong(),
          in.readLong(),
          Threshold.fromBytes(Fields.readBytes(in)),
          new Keyed(Fields.readBytes(in), Fields.readBytes(in)));
    }
  }

  /** One of the inspecting subtasks has sent all of a replay's candidates up to a sequence. */
  record Reached(String key, String scope, long sequence, int subtask, int subtasks)
      implements Tracked {}

  private static void write(Tracked tracked, DataOutput out) throws IOException {
    out.writeBoolean(tracked instanceof Reached);
    if (tracked instanceof Reached reached) {
      Fields.writeText(reached.key(), out);
      Fields.writeText(reached.scope(), out);
      out.writeLong(reached.sequence());
      out.writeInt(reached.subtask());
      out.writeInt(reached.subtasks());
    } else {
      Fields.writeBytes(((Candidate) tracked).toBytes(), out);
    }
  }

  private static Tracked read(DataInput in) throws IOException {
    return in.readBoolean()
        ? new Reached(
            Fields.readText(in), Fields.readText(in), in.readLong(), in.readInt(), in.readInt())
        : Candidate.fromBytes(Fields.readBytes(in));
  }
}
