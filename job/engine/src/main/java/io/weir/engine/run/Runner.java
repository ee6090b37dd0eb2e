package io.weir.engine.run;

import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import io.weir.engine.stream.Window;
import org.jspecify.annotations.Nullable;

/**
 * Scans input a {@link Sheet} at a time. The literal filter and the DFA groups go over all of it
 * first; then each piece is finished in turn, with whatever their signals wake. What it finds in a
 * piece stays readable until the next. One per thread.
 */
public final class Runner {
  private static final Longs NONE = new Longs();

  private final Sheet sheet = new Sheet();
  private final Hits hits = new Hits();
  private final LiteralMatcher.Search literals;

  /** Each is null where the set has none. */
  private final @Nullable Groups groups;

  private final @Nullable Regexes regexes;

  private int nextPiece;

  /** The offset in its stream of a hit that ends at 0. */
  private long origin;

  public Runner(Program program) {
    literals = program.literals().newSearch();
    groups = program.wiring().groups() > 0 ? new Groups(program, sheet) : null;
    regexes = program.wiring().hasRegexes() ? new Regexes(program, hits) : null;
  }

  /** Without them, the end of a stream settles nothing. */
  public boolean hasRegexes() {
    return regexes != null;
  }

  /** Begins a new sheet. */
  public void clear() {
    if (groups != null) {
      groups.clear();
    }
    sheet.clear();
    nextPiece = 0;
  }

  public boolean hasRoom() {
    return sheet.hasRoom();
  }

  /** Lays out as many of a flow's next bytes as there is room for, and gives their number. */
  public int lay(Flow flow, byte[] data, int from, int length) {
    int laid = 0;
    while (laid < length && sheet.hasRoom()) {
      int size = Math.min(Window.BLOCK, length - laid);
      flow.lay(sheet, data, from + laid, size);
      if (groups != null) {
        groups.add(flow);
      }
      laid += size;
    }
    return laid;
  }

  /** Goes over what was laid out, whose pieces must then be scanned in the same order. */
  public void prepare() {
    if (sheet.pieces() > 0) {
      literals.prepare(sheet);
      if (groups != null) {
        groups.run();
      }
    }
  }

  /** Scans the next piece, which is this flow's, and gives its length. */
  public int scan(Flow flow) {
    int piece = nextPiece++;
    int start = sheet.start(piece);
    int end = sheet.end(piece);
    hits.matches.clear();
    origin = flow.position() - Window.START;
    literals.scan(sheet, piece, flow.remembered(), flow.states, hits);
    hits.shift(Window.START - start);
    if (groups != null) {
      groups.report(piece, hits);
    }
    if (regexes != null) {
      regexes.scan(flow, sheet.bytes(), start, end);
    } else {
      flow.pass(end - start);
    }
    hits.matches.sortDistinct();
    return end - start;
  }

  /** Settles what depends on the stream's end, and starts the flow afresh. */
  public void finish(Flow flow) {
    hits.matches.clear();
    origin = flow.position() - Window.START;
    if (groups != null) {
      groups.finish(flow, hits);
    }
    if (regexes != null) {
      regexes.finish(flow);
    }
    hits.matches.sortDistinct();
    flow.reset();
  }

  /** Lets candidates be confirmed on a whole stream, until this is called with null. */
  public void seeWhole(byte @Nullable [] data, int from, int to) {
    if (regexes != null) {
      regexes.candidates.seeWhole(data, from, to);
    }
  }

  /** The matches, as hits in order of their ends. */
  public Longs matches() {
    return hits.matches;
  }

  /** The candidates whose step budget was spent, as hits. */
  public Longs overBudget() {
    return regexes == null ? NONE : regexes.candidates.overBudget;
  }

  /** The candidates that needed bytes beyond their window, as hits. */
  public Longs outOfReach() {
    return regexes == null ? NONE : regexes.candidates.outOfReach;
  }

  /** A hit's end as an offset in its stream. */
  public long offsetOf(long hit) {
    return origin + Hits.end(hit);
  }

  /** The bytes of the transitions that it has cached so far. */
  public long cacheBytes() {
    return (groups == null ? 0 : groups.cacheBytes())
        + (regexes == null ? 0 : regexes.sleepers.cacheBytes());
  }
}
