package io.weir.engine.fcq;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.syntax.ByteSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The action table and the invalidation table of all cut patterns of a set. Immutable. */
public final class Tables {
  private static final int STAGE_BYTES = 32 + 5 * Integer.BYTES;

  /** The action table. A pattern's stages are neighbours, in order. */
  final Stage[] stages;

  /** For each stage, its column of the invalidation table; stages with the same gap share one. */
  final int[] columnOf;

  /** The invalidation table: by column and byte, whether the register stays. */
  final boolean[][] keeps;

  /** For each stage with a polled piece, by byte, whether the piece can end with it. */
  final boolean[][] polledEnds;

  private final int distinctEnds;

  public Tables(List<Stage> list) {
    stages = list.toArray(Stage[]::new);
    columnOf = new int[stages.length];
    polledEnds = new boolean[stages.length][];
    Map<ByteSet, Integer> columns = new HashMap<>();
    Map<ByteSet, boolean[]> ends = new HashMap<>();
    for (int i = 0; i < stages.length; i++) {
      columnOf[i] = columns.computeIfAbsent(stages[i].gap(), unused -> columns.size());
      ByteSet end = ByteSet.NONE;
      for (List<ByteSet> piece : stages[i].polled()) {
        end = end.union(piece.isEmpty() ? ByteSet.ALL : piece.get(piece.size() - 1));
      }
      polledEnds[i] = ends.computeIfAbsent(end, ByteSet::toTable);
    }
    distinctEnds = ends.size();
    keeps = new boolean[columns.size()][];
    columns.forEach((gap, column) -> keeps[column] = gap.toTable());
  }

  public int size() {
    return stages.length;
  }

  public long sizeInBytes() {
    long bytes = 256L * (keeps.length + distinctEnds);
    for (Stage stage : stages) {
      bytes += STAGE_BYTES + 32L * stage.polled().stream().mapToInt(List::size).sum();
    }
    return bytes;
  }

  public void write(Output out) {
    out.list(List.of(stages), Stage::write);
  }

  public static Tables read(Input in) {
    return new Tables(in.list(Stage::read));
  }
}
