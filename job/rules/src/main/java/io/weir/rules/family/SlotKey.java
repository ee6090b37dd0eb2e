package io.weir.rules.family;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/**
 * Names a segment in its place in the history of a rule set, as flow states store it.
 *
 * @param first the sequence number of the earliest update whose rules the segment holds
 * @param last that of the latest; two segments share rules only if these ranges overlap
 * @param checksum of the segment's bytes
 */
public record SlotKey(long first, long last, int checksum) {

  public static SlotKey read(Input in) {
    return new SlotKey(in.number(), in.number(), in.integer());
  }

  public void writeTo(Output out) {
    out.number(first);
    out.number(last);
    out.number(checksum);
  }

  boolean overlaps(SlotKey other) {
    return first <= other.last && other.first <= last;
  }
}
