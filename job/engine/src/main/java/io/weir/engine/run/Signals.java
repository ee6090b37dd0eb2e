package io.weir.engine.run;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/**
 * What the negative reports mean: report {@code ~i} stands for word i.
 *
 * @param words the kind in the low byte, a length in the next three, and whom it is for above them
 */
public record Signals(long[] words) {
  /** What one automaton tells another. */
  public enum Kind {
    /** The trigger of a sleeping DFA was seen. */
    WAKE_DFA(0),
    /** The trigger of a sleeping NFA was seen. */
    WAKE_NFA(1),
    /** The head of a cut pattern ends here, which sets its first register. */
    SET_REGISTER(2),
    /** A stage's piece of the given length ends here. */
    PIECE(3),
    /** The wider form of a pattern matched, and the pattern must be confirmed. */
    CONFIRM(4);

    /** Its number in stored sets, which is also its place in this list. */
    private final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  private static final Kind[] KINDS = Kind.values();

  public static long word(Kind kind, int target, int length) {
    return (long) target << 32 | (long) length << 8 | kind.code;
  }

  Kind kind(int report) {
    return KINDS[(int) words[~report] & 0xff];
  }

  int target(int report) {
    return (int) (words[~report] >>> 32);
  }

  int length(int report) {
    return (int) words[~report] >>> 8;
  }

  void write(Output out) {
    out.longs(words);
  }

  static Signals read(Input in) {
    return new Signals(in.longs());
  }
}
