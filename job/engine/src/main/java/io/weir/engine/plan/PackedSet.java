package io.weir.engine.plan;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.run.Program;
import io.weir.engine.run.Wiring;

/** A program with the names of the layouts of its literals and of its DFAs. */
public record PackedSet(String literalLayout, String dfaLayout, Program program) {
  public static PackedSet read(Input in) {
    String literals = in.text();
    String dfas = in.text();
    return new PackedSet(
        literals,
        dfas,
        new Program(
            Layouts.stored(Layouts.LITERALS, literals).reader().apply(in),
            Layouts.stored(Layouts.DFAS, dfas).reader().apply(in),
            Wiring.read(in)));
  }

  public void write(Output out) {
    out.text(literalLayout);
    out.text(dfaLayout);
    program.literals().write(out);
    program.transitions().write(out);
    program.wiring().write(out);
  }
}
