package io.weir.engine.fcq;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.syntax.ByteSet;
import java.util.List;

/**
 * A row of the action table: a register, which stands for a closure or a count, and the piece of
 * fixed length that asks for it.
 *
 * @param gap the bytes that keep the register; any other invalidates it
 * @param min the fewest bytes of the gap
 * @param max the most bytes of the gap, or {@link io.weir.engine.syntax.Node#UNBOUNDED}
 * @param polled the alternatives of a piece that is looked for only while the register is live,
 *     because it would be found too often; none if the shared automaton finds the piece
 * @param reach how many bytes of the register's past a piece can ask for
 * @param last whether the piece completes the pattern, or else sets the next stage's register
 * @param report what a completed pattern reports
 */
public record Stage(
    ByteSet gap,
    int min,
    int max,
    List<List<ByteSet>> polled,
    int reach,
    boolean last,
    int report) {
  /** The longest piece that is polled: the history that a flow keeps for it. */
  public static final int LONGEST_POLLED = 32;

  void write(Output output) {
    gap.write(output);
    output.number(min);
    output.number(max);
    output.list(polled, (piece, out) -> out.list(piece, ByteSet::write));
    output.number(reach);
    output.flag(last);
    output.number(report);
  }

  static Stage read(Input input) {
    return new Stage(
        ByteSet.read(input),
        input.integer(),
        input.integer(),
        input.list(in -> in.list(ByteSet::read)),
        input.integer(),
        input.flag(),
        input.integer());
  }
}
