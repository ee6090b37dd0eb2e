package io.weir.rules.pattern;

import io.weir.engine.PatternSet;
import io.weir.engine.ScanState;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.SlotKey;

/** A stream's position in the automata of one segment. */
sealed interface Cursor {

  SlotKey key();

  /** The position in the engine's stored form. */
  byte[] bytes();

  /** The position, ready to scan on with the segment's patterns. */
  ScanState resume(PatternSet patterns);

  static Cursor read(Input in) {
    return new Stored(SlotKey.read(in), in.bytes());
  }

  default void writeTo(Output out) {
    key().writeTo(out);
    out.bytes(bytes());
  }

  /** As read from a flow's stored state, before any rule set is at hand. */
  record Stored(SlotKey key, byte[] bytes) implements Cursor {
    @Override
    public ScanState resume(PatternSet patterns) {
      return patterns.restoreState(bytes);
    }
  }

  /** In use; {@code lane} is the segment's index in the lineup that the stream last met. */
  record Live(SlotKey key, int lane, PatternSet patterns, ScanState state) implements Cursor {
    @Override
    public byte[] bytes() {
      return state.toBytes();
    }

    @Override
    public ScanState resume(PatternSet patterns) {
      return patterns.equals(this.patterns) ? state : patterns.restoreState(bytes());
    }
  }
}
