package io.weir.flink.inspect;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.ImmutableSerializer;
import java.io.IOException;
import org.apache.flink.api.common.typeutils.SimpleTypeSerializerSnapshot;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;
import org.jspecify.annotations.Nullable;

/** The stored form of a flow. Savepoints name {@link Snapshot}, so neither class may move. */
final class OpenFlowSerializer extends ImmutableSerializer<OpenFlow> {
  private static final long serialVersionUID = 1L;
  private static final int VERSION = 1;

  @Override
  public boolean isImmutableType() {
    return false;
  }

  /** Called when a flow is touched while a checkpoint is still writing it. */
  @Override
  public OpenFlow copy(OpenFlow flow) {
    return new OpenFlow(flow.bytes(), flow.deadline, flow.timer);
  }

  @Override
  public void serialize(OpenFlow flow, DataOutputView out) throws IOException {
    out.writeByte(VERSION);
    out.writeLong(flow.deadline);
    out.writeLong(flow.timer);
    Fields.writeBytes(flow.bytes(), out);
  }

  @Override
  public OpenFlow deserialize(DataInputView in) throws IOException {
    Fields.readVersion(in, VERSION, "a flow's state");
    long deadline = in.readLong();
    long timer = in.readLong();
    return new OpenFlow(Fields.readBytes(in), deadline, timer);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OpenFlowSerializer;
  }

  @Override
  public int hashCode() {
    return VERSION;
  }

  @Override
  public TypeSerializerSnapshot<OpenFlow> snapshotConfiguration() {
    return new Snapshot();
  }

  /** Finds the serializer again on restore. */
  public static final class Snapshot extends SimpleTypeSerializerSnapshot<OpenFlow> {
    /** Called by Flink. */
    public Snapshot() {
      super(OpenFlowSerializer::new);
    }
  }
}
