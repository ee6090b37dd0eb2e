package io.weir.engine.plan;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.ClassTables;
import io.weir.engine.literal.FilteredTrie;
import io.weir.engine.run.Program;
import io.weir.engine.run.Wiring;

/** Packs a blueprint's literals and DFAs, and stores them under the names of their layouts. */
public final class Layouts {
  private static final String LITERALS = "filtered";
  private static final String DFAS = "classes";

  private Layouts() {}

  public static Program pack(Blueprint blueprint) {
    return new Program(
        FilteredTrie.pack(blueprint.literals()),
        ClassTables.pack(blueprint.dfas()),
        blueprint.wiring());
  }

  public static void write(Program program, Output out) {
    out.text(LITERALS);
    out.text(DFAS);
    program.literals().write(out);
    program.transitions().write(out);
    program.wiring().write(out);
  }

  public static Program read(Input in) {
    if (!in.text().equals(LITERALS) || !in.text().equals(DFAS)) {
      throw new FormatException("its layout is unknown");
    }
    return new Program(FilteredTrie.read(in), ClassTables.read(in), Wiring.read(in));
  }
}
