package io.weir.engine.syntax;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Turns ranges of code points into the byte sequences that encode them. */
final class Utf8 {
  /** The runs of code points whose encodings have one length; surrogates have none. */
  private static final int[][] RUNS = {
    {0x80, 0x7ff}, {0x800, 0xd7ff}, {0xe000, 0xffff}, {0x10000, Character.MAX_CODE_POINT}
  };

  private Utf8() {}

  static Node encode(List<CharacterSet.Range> ranges) {
    ByteSet ascii = ByteSet.NONE;
    List<Node> options = new ArrayList<>();
    for (CharacterSet.Range range : ranges) {
      ascii = ascii.union(ByteSet.range(range.low(), Math.min(range.high(), 0x7f)));
      for (int[] run : RUNS) {
        split(Math.max(range.low(), run[0]), Math.min(range.high(), run[1]), options);
      }
    }
    if (!ascii.isEmpty() || options.isEmpty()) {
      options.add(0, new Node.Bytes(ascii));
    }
    return Node.choice(options);
  }

  /** Cuts a range until each of its bytes varies independently of the others. */
  private static void split(int low, int high, List<Node> options) {
    if (low > high) {
      return;
    }
    byte[] lowest = Character.toString(low).getBytes(StandardCharsets.UTF_8);
    for (int trailing = 1; trailing < lowest.length; trailing++) {
      int mask = (1 << (6 * trailing)) - 1;
      if ((low & ~mask) != (high & ~mask) && ((low & mask) != 0 || (high & mask) != mask)) {
        int cut = (low & mask) != 0 ? (low | mask) + 1 : high & ~mask;
        split(low, cut - 1, options);
        split(cut, high, options);
        return;
      }
    }
    byte[] highest = Character.toString(high).getBytes(StandardCharsets.UTF_8);
    List<Node> items = new ArrayList<>();
    for (int i = 0; i < lowest.length; i++) {
      items.add(new Node.Bytes(ByteSet.range(lowest[i] & 0xff, highest[i] & 0xff)));
    }
    options.add(Node.sequence(items));
  }
}
