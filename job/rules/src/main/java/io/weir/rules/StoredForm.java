package io.weir.rules;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.function.Consumer;
import java.util.function.Function;

/** The kinds of bytes that this package stores: a version, the content, and a checksum. */
enum StoredForm {
  SEGMENT("rule segment", 0x57534547, 1),
  MANIFEST("rule set manifest", 0x574d414e, 1),
  RULE_SET("compiled rule set", 0x57534554, 1),
  FLOW_STATE("flow state", 0x57464c4f, 1);

  private final String label;

  /** Mixed into the checksum, so that one kind is never taken for another. */
  private final int seed;

  private final int version;

  StoredForm(String label, int seed, int version) {
    this.label = label;
    this.seed = seed;
    this.version = version;
  }

  byte[] write(Consumer<Output> content) {
    Output out = new Output();
    out.number(version);
    content.accept(out);
    return out.seal(seed);
  }

  <T> T read(byte[] bytes, Function<Input, T> content) {
    try {
      Input in = Input.open(bytes, seed);
      long found = in.number();
      if (found != version) {
        throw new FormatException("its format " + found + " is from a later release of Weir");
      }
      return content.apply(in);
    } catch (FormatException e) {
      throw new IllegalArgumentException("cannot read a " + label + ": " + e.getMessage(), e);
    }
  }
}
