package io.weir.engine.run;

import io.weir.engine.fcq.Registers;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Takes a flow through one block: the literal matcher and the DFA groups first, then whatever their
 * signals wake. What it finds stays readable until its next call. One per thread.
 */
public final class Runner {
  private static final byte[] NOTHING = {};

  private final Wiring wiring;
  private final Window window = new Window();
  private final Hits hits = new Hits();
  private final LiteralMatcher.Search literals;
  private final Groups groups;
  private final Sleepers sleepers;
  private final Registers registers;
  private final Candidates candidates;
  private final Longs movedRegisters = new Longs();

  /** Whether the set has more than literals. */
  private final boolean regexes;

  /** How many of the block's signals were passed on. */
  private int delivered;

  public Runner(Program program) {
    wiring = program.wiring();
    literals = program.literals().newSearch();
    groups = new Groups(program);
    sleepers = new Sleepers(program, window, hits);
    registers = new Registers(wiring.tables());
    candidates = new Candidates(wiring.confirmed(), window, hits);
    regexes = wiring.signals().words().length + wiring.machines().size() + wiring.nfas().size() > 0;
  }

  /** Where these exist, every block must run through them before it is scanned. */
  public Groups groups() {
    return groups;
  }

  /** Lets candidates be confirmed on a whole stream, until this is called with null. */
  public void seeWhole(byte @Nullable [] data, int from, int to) {
    candidates.seeWhole(data, from, to);
  }

  /** Scans a flow's next bytes: at least one, at most a block. */
  public void scan(Flow flow, byte[] data, int from, int length) {
    hits.matches.clear();
    flow.show(window, data, from, length);
    literals.scan(window, flow.states, hits);
    flow.pass(window, regexes ? scanRegexes(flow) : Window.MIN_HISTORY);
    hits.matches.sortDistinct();
  }

  /** Gives how much history the flow needs now. */
  private int scanRegexes(Flow flow) {
    groups.report(hits);
    sleepers.load(flow.awake);
    hits.signals.sortDistinct();
    deliverSignals();
    sleepers.store(flow.awake);
    deliverSignals();
    movedRegisters.clear();
    registers.advance(window, flow.registers, movedRegisters, hits);
    flow.registers.clear();
    for (int i = 0; i < movedRegisters.size(); i++) {
      flow.registers.add(movedRegisters.get(i));
    }
    conclude(flow, false);
    if (!flow.waiting.isEmpty()) {
      return Window.MAX_HISTORY;
    }
    return wiring.confirmed().isEmpty() || flow.awake.isEmpty()
        ? wiring.history()
        : Candidates.REACH + 1;
  }

  /** Settles what depends on the stream's end, and starts the flow afresh. */
  public void finish(Flow flow) {
    hits.matches.clear();
    if (regexes) {
      flow.show(window, NOTHING, 0, 0);
      groups.finish(flow, hits);
      sleepers.load(flow.awake);
      sleepers.finish();
      deliverSignals();
      conclude(flow, true);
      hits.matches.sortDistinct();
    }
    flow.reset();
  }

  private void deliverSignals() {
    Signals signals = wiring.signals();
    for (; delivered < hits.signals.size(); delivered++) {
      int report = Hits.report(hits.signals.get(delivered));
      int end = Hits.end(hits.signals.get(delivered));
      int target = signals.target(report);
      switch (signals.kind(report)) {
        case WAKE_DFA -> sleepers.wake(target, end);
        case WAKE_NFA -> sleepers.wakeNfa(target, end);
        case SET_REGISTER -> registers.set(target, end);
        case PIECE -> registers.piece(target, signals.length(report), end);
        case CONFIRM -> candidates.add(target, end);
      }
    }
  }

  private void conclude(Flow flow, boolean streamEnds) {
    hits.signals.clear();
    delivered = 0;
    if (!wiring.confirmed().isEmpty()) {
      candidates.overBudget.clear();
      candidates.outOfReach.clear();
      candidates.decide(flow.waiting, streamEnds);
    }
    if (!hits.matches.isEmpty() || !flow.reported.isEmpty()) {
      dropRepeats(flow);
    }
  }

  /** Drops the matches that an earlier block reported, and notes those that a later one could. */
  private void dropRepeats(Flow flow) {
    Longs matches = hits.matches;
    Longs reported = flow.reported;
    long open = window.origin + window.end - 1;
    open = flow.waiting.isEmpty() ? open : Math.min(open, flow.waiting.get(0));
    matches.sortDistinct();
    int kept = 0;
    for (int i = 0; i < matches.size(); i++) {
      int id = Hits.report(matches.get(i));
      int end = Hits.end(matches.get(i));
      if (end > Window.START || !contains(reported, window.origin + end, id)) {
        matches.set(kept++, matches.get(i));
        if (window.origin + end >= open && Arrays.binarySearch(wiring.lateIds(), id) >= 0) {
          reported.add(window.origin + end);
          reported.add(id);
        }
      }
    }
    matches.truncate(kept);
    kept = 0;
    for (int i = 0; i < reported.size(); i += 2) {
      if (reported.get(i) >= open) {
        reported.set(kept++, reported.get(i));
        reported.set(kept++, reported.get(i + 1));
      }
    }
    reported.truncate(kept);
  }

  private static boolean contains(Longs pairs, long end, int id) {
    for (int i = 0; i < pairs.size(); i += 2) {
      if (pairs.get(i) == end && pairs.get(i + 1) == id) {
        return true;
      }
    }
    return false;
  }

  /** The matches, as hits in order of their ends. */
  public Longs matches() {
    return hits.matches;
  }

  /** The candidates whose step budget was spent, as hits. */
  public Longs overBudget() {
    return candidates.overBudget;
  }

  /** The candidates that needed bytes beyond their window, as hits. */
  public Longs outOfReach() {
    return candidates.outOfReach;
  }

  /** A hit's end as an offset in its stream. */
  public long offsetOf(long hit) {
    return window.origin + Hits.end(hit);
  }
}
