package io.weir.engine.fcq;

import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.Arrays;
import java.util.List;

/**
 * Takes a flow's registers through a block, one stage after the other. Only a register that was
 * live or is set in the block is looked at. One per thread.
 */
public final class Registers {
  private static final int STAGE_SHIFT = 32;
  private static final int PLACE_SHIFT = 17;
  private static final int NO_STAGE = Integer.MAX_VALUE;

  private final Tables tables;
  private final Register register = new Register();

  /** What the automata found: the stage above the place, and for a piece its length below. */
  private final Longs entries = new Longs();

  private final Longs pieces = new Longs();

  /** The places at which the stage at hand is set, and those at which it sets the next. */
  private Longs setAt = new Longs();

  private Longs completedAt = new Longs();

  /** For each column of the invalidation table, a stretch of the block known to keep it. */
  private final int[] keptFrom;

  private final int[] keptTo;

  public Registers(Tables tables) {
    this.tables = tables;
    keptFrom = new int[tables.keeps.length];
    keptTo = new int[tables.keeps.length];
  }

  /** Notes that what comes before a pattern's first stage ends at a place. */
  public void set(int stage, int place) {
    entries.add((long) stage << STAGE_SHIFT | place);
  }

  /** Notes that the shared automaton found a stage's piece. */
  public void piece(int stage, int length, int end) {
    pieces.add((long) stage << STAGE_SHIFT | (long) end << PLACE_SHIFT | length);
  }

  /** Moves the registers stored in {@code before} through the block, appending to {@code after}. */
  public void advance(Window window, Longs before, Longs after, Hits hits) {
    if (!before.isEmpty() || !entries.isEmpty()) {
      entries.sortDistinct();
      pieces.sortDistinct();
      Arrays.fill(keptTo, 0);
      advanceLive(window, before, after, hits);
    }
    entries.clear();
    pieces.clear();
  }

  private void advanceLive(Window window, Longs before, Longs after, Hits hits) {
    int stored = 0;
    int entry = 0;
    int piece = 0;
    setAt.clear();
    for (int number = -1; ; ) {
      int nextStored = stored < before.size() ? Register.stageOf(before.get(stored)) : NO_STAGE;
      number = setAt.isEmpty() ? Math.min(nextStored, stageAt(entries, entry)) : number + 1;
      if (number == NO_STAGE) {
        return;
      }
      Stage stage = tables.stages[number];
      register.clear();
      if (nextStored == number) {
        stored = register.load(before, stored, stage.reach());
      }
      while (stageAt(entries, entry) == number) {
        setAt.add(entries.get(entry++) & Integer.MAX_VALUE);
      }
      fill(number, window);
      completedAt.clear();
      for (; stageAt(pieces, piece) <= number; piece++) {
        int end = (int) pieces.get(piece) >>> PLACE_SHIFT;
        int length = (int) pieces.get(piece) & ((1 << PLACE_SHIFT) - 1);
        if (stageAt(pieces, piece) == number && register.contains(end - length)) {
          completedAt.add(end);
        }
      }
      poll(number, window);
      register.store(number, window.end + 1 - stage.reach(), window.end, after);
      handOn(stage, hits);
    }
  }

  private static int stageAt(Longs events, int index) {
    return index < events.size() ? (int) (events.get(index) >>> STAGE_SHIFT) : NO_STAGE;
  }

  /** Applies the block's settings and invalidations to the register, in order. */
  private void fill(int number, Window window) {
    Stage stage = tables.stages[number];
    boolean invalidates = !stage.gap().equals(ByteSet.ALL);
    int checked = Window.START;
    for (int i = 0; i <= setAt.size(); i++) {
      int place = i < setAt.size() ? (int) setAt.get(i) : window.end;
      int to = Math.min(place, register.horizon());
      if (invalidates && checked < to) {
        int invalid = firstInvalid(tables.columnOf[number], window.bytes, checked, to);
        if (invalid < to) {
          register.invalidate(invalid);
        }
      }
      checked = place;
      if (i < setAt.size()) {
        register.open(
            place + stage.min(),
            stage.max() == Node.UNBOUNDED ? Register.ENDLESS : place + stage.max());
      }
    }
  }

  /**
   * The first byte from {@code from} that invalidates a column, or {@code to} or more if none does.
   */
  private int firstInvalid(int column, byte[] bytes, int from, int to) {
    if (from < keptFrom[column] || from > keptTo[column]) {
      keptFrom[column] = from;
      keptTo[column] = from;
    }
    boolean[] keeps = tables.keeps[column];
    int at = keptTo[column];
    while (at < to && keeps[bytes[at] & 0xff]) {
      at++;
    }
    keptTo[column] = at;
    return at;
  }

  private void poll(int number, Window window) {
    List<List<ByteSet>> alternatives = tables.stages[number].polled();
    boolean[] ends = tables.polledEnds[number];
    for (int i = 0; i < alternatives.size(); i++) {
      List<ByteSet> piece = alternatives.get(i);
      int length = piece.size();
      for (int span = 0; span < register.count(); span++) {
        int to = Math.min(register.last(span), window.end - length) + length;
        for (int end = Math.max(register.first(span) + length, Window.START + 1);
            end <= to;
            end++) {
          if (ends[window.bytes[end - 1] & 0xff] && standsAt(piece, window.bytes, end - length)) {
            completedAt.add(end);
          }
        }
      }
    }
  }

  private static boolean standsAt(List<ByteSet> piece, byte[] bytes, int start) {
    for (int i = 0; i < piece.size(); i++) {
      if (!piece.get(i).contains(bytes[start + i] & 0xff)) {
        return false;
      }
    }
    return true;
  }

  private void handOn(Stage stage, Hits hits) {
    completedAt.sortDistinct();
    Longs places = completedAt;
    completedAt = setAt;
    setAt = places;
    if (stage.last()) {
      for (int i = 0; i < places.size(); i++) {
        hits.add(stage.report(), (int) places.get(i));
      }
      places.clear();
    }
  }
}
