package io.weir.engine.run;

import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The pieces of a sheet, chained by flow, and the places in them at which DFA groups report. */
final class Chains {
  static final int NONE = -1;

  final Sheet sheet;

  /** Each reporting state that was entered, 16 bits each: piece, offset in it, group and state. */
  final Longs stops = new Longs();

  private final @Nullable Flow[] flows = new Flow[Sheet.MAX_PIECES];
  private final int[] firsts = new int[Sheet.MAX_PIECES];

  /** By piece: the next one of the same flow. */
  private final int[] following = new int[Sheet.MAX_PIECES];

  private int count;

  Chains(Sheet sheet) {
    this.sheet = sheet;
  }

  /** Notes whose the sheet's latest piece is. */
  void add(Flow flow) {
    int piece = sheet.pieces() - 1;
    following[piece] = NONE;
    if (flow.latestPiece == NONE) {
      flows[count] = flow;
      firsts[count++] = piece;
    } else {
      following[flow.latestPiece] = piece;
    }
    flow.latestPiece = piece;
  }

  /** Lets go of the flows. */
  void clear() {
    for (; count > 0; count--) {
      flow(count - 1).latestPiece = NONE;
      flows[count - 1] = null;
    }
  }

  int count() {
    return count;
  }

  Flow flow(int chain) {
    return Objects.requireNonNull(flows[chain]);
  }

  int first(int chain) {
    return firsts[chain];
  }

  /** The piece after this one in its chain, or {@link #NONE}. */
  int following(int piece) {
    return following[piece];
  }

  /** Notes that a group entered a reporting state just before index {@code at} of the sheet. */
  void stop(int piece, int at, int group, int state) {
    stops.add(
        (long) piece << 48 | (long) (at - sheet.start(piece)) << 32 | (long) group << 16 | state);
  }
}
