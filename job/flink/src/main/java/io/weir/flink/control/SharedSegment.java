package io.weir.flink.control;

import io.weir.rules.Segment;
import java.lang.ref.WeakReference;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;

/**
 * A segment with its bytes, decoded once for all the slots of a JVM and freed with its last user.
 */
public final class SharedSegment {
  private static final Map<Long, WeakReference<SharedSegment>> IN_USE = new HashMap<>();

  private final Segment segment;
  private final byte[] bytes;

  private SharedSegment(Segment segment, byte[] bytes) {
    this.segment = segment;
    this.bytes = bytes;
  }

  /** The segment that these bytes hold. */
  public static SharedSegment of(long id, byte[] bytes) {
    return share(id, () -> new SharedSegment(Segment.fromBytes(Deflate.unpack(bytes)), bytes));
  }

  /** A segment that was compiled in this JVM. */
  static SharedSegment of(Segment segment) {
    // Outside the lock, which a subtask of this JVM may be waiting for.
    SharedSegment made = new SharedSegment(segment, Deflate.pack(segment.toBytes()));
    return share(segment.id(), () -> made);
  }

  private static synchronized SharedSegment share(long id, Supplier<SharedSegment> maker) {
    IN_USE.values().removeIf(reference -> reference.refersTo(null));
    WeakReference<SharedSegment> known = IN_USE.get(id);
    SharedSegment shared = known == null ? null : known.get();
    if (shared == null) {
      shared = maker.get();
      IN_USE.put(id, new WeakReference<>(shared));
    }
    return shared;
  }

  /** The decoded form. */
  public Segment segment() {
    return segment;
  }

  /** The compressed form that is broadcast and stored, which must not be changed. */
  public byte[] bytes() {
    return bytes;
  }
}
