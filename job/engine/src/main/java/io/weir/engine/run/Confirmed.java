package io.weir.engine.run;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/** A pattern that the automata only filter for, kept as text until its first candidate. */
public record Confirmed(int id, byte[] text, int flags) {
  void write(Output out) {
    out.number(id);
    out.bytes(text);
    out.number(flags);
  }

  static Confirmed read(Input in) {
    return new Confirmed(in.integer(), in.bytes(), in.integer());
  }
}
