package io.weir.engine.run;

import io.weir.engine.fcq.Registers;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Arrays;

/** Takes a flow through one block with whatever is awake or woken in it. One per thread. */
final class Regexes {
  private static final byte[] NOTHING = {};

  final Candidates candidates;
  final Sleepers sleepers;

  private final Wiring wiring;
  private final Window window = new Window();
  private final Hits hits;
  private final Registers registers;
  private final Longs movedRegisters = new Longs();

  /** How many of the block's signals were passed on. */
  private int delivered;

  Regexes(Program program, Hits hits) {
    this.hits = hits;
    wiring = program.wiring();
    sleepers = new Sleepers(program, window, hits);
    registers = new Registers(wiring.tables());
    candidates = new Candidates(wiring.confirmed(), window, hits);
  }

  /** Moves a flow past {@code data[from, to)}, given the hits of the literals and groups there. */
  void scan(Flow flow, byte[] data, int from, int to) {
    candidates.clear();
    flow.pass(data, from, to, isQuiet(flow) ? wiring.history() : run(flow, data, from, to));
  }

  private boolean isQuiet(Flow flow) {
    return (hits.signals.size() | hits.matches.size()) == 0
        && flow.isAtRest()
        && sleepers.needTriggers(flow.position());
  }

  /** Gives how much history the flow needs afterwards. */
  private int run(Flow flow, byte[] data, int from, int to) {
    flow.show(window, data, from, to - from);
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

  /** Settles what depends on the stream's end, given the hits of the groups there. */
  void finish(Flow flow) {
    candidates.clear();
    if (isQuiet(flow)) {
      return;
    }
    flow.show(window, NOTHING, 0, 0);
    sleepers.load(flow.awake);
    sleepers.finish();
    deliverSignals();
    conclude(flow, true);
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
}
