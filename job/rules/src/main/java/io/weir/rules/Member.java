package io.weir.rules;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.family.Slot;
import io.weir.rules.family.SlotKey;
import java.util.BitSet;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A segment's place in a rule set.
 *
 * @param first see {@link SlotKey}, also for {@code last}
 * @param masked the rules removed since; a mask only grows, and is never written to
 * @param retiredAt the sequence number of the merge that replaced the segment, or 0
 */
record Member(Segment segment, long first, long last, BitSet masked, long retiredAt) {

  static Member read(Input in, LongFunction<? extends @Nullable Segment> segments) {
    long id = in.number();
    Segment segment = segments.apply(id);
    if (segment == null || segment.id() != id) {
      throw new FormatException("segment " + Long.toHexString(id) + " is missing");
    }
    long first = in.number();
    long last = in.number();
    // Lengths of runs of live and masked rules in turn, so that a small change stays small.
    BitSet masked = new BitSet();
    int at = 0;
    for (int live = in.integer(); live >= 0; live = in.integer()) {
      int from = at + live;
      at = from + in.integer();
      masked.set(from, at);
    }
    return new Member(segment, first, last, masked, in.number());
  }

  void writeTo(Output out) {
    out.number(segment.id());
    out.number(first);
    out.number(last);
    int at = 0;
    for (int from = masked.nextSetBit(0); from >= 0; from = masked.nextSetBit(at)) {
      out.number(from - at);
      at = masked.nextClearBit(from);
      out.number(at - from);
    }
    out.number(-1);
    out.number(retiredAt);
  }

  RuleFamily family() {
    return segment.rules().family();
  }

  boolean isRetired() {
    return retiredAt > 0;
  }

  int liveRules() {
    return segment.rules().size() - masked.cardinality();
  }

  Slot slot() {
    SlotKey key = new SlotKey(first, last, (int) segment.id());
    return new Slot(key, segment.rules(), segment.compiled(), masked, isRetired());
  }
}
