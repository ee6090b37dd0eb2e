package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Slice;
import java.util.List;

/**
 * The {@code base64_decode} keyword, with the steps that {@code base64_data} puts on its result.
 *
 * @param most the most bytes to decode
 * @param lenient whether bytes outside the alphabet are passed over, or end the text
 */
public record Base64Decode(
    int most, int offset, boolean relative, boolean lenient, List<Step> onDecoded) implements Step {

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    long from = (long) (relative ? cursor : walk.begin) + offset;
    if (from >= walk.end) {
      return Verdict.RETRY;
    }
    int to = (int) Math.min(walk.end, from + most);
    Slice decoded = Decodings.base64(Slice.between(walk.data, (int) from, to), lenient);
    walk.charge(lenient ? to - from : decoded.length());
    return decoded.length() > 0 && walk.aside(onDecoded, decoded)
        ? walk.afterJump(next, cursor)
        : Verdict.RETRY;
  }

  @Override
  public boolean survivesGrowth() {
    return false;
  }
}
