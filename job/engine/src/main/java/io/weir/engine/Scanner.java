package io.weir.engine;

import io.weir.engine.run.Flow;
import io.weir.engine.run.Runner;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Scans streams for the patterns of one set, and holds the scratch space for it: one per thread.
 * What is found does not depend on where a stream is cut, and every end is reported once.
 *
 * <p>A call works ahead of what it reports. So a listener must not use the scanner or a state that
 * it was given, and after a call that throws, those states must be reset or dropped.
 */
public final class Scanner {
  private final PatternSet set;
  private final Runner runner;

  /** The flows of whole streams, taken in turn: as many as can be on one sheet. */
  private final List<Flow> own = new ArrayList<>();

  Scanner(PatternSet set) {
    this.set = set;
    runner = new Runner(set.program);
  }

  public void scan(ScanState state, byte[] data, MatchListener listener) {
    scan(state, data, 0, data.length, listener);
  }

  /** Scans the next bytes of a stream. */
  public void scan(ScanState state, byte[] data, int offset, int length, MatchListener listener) {
    Objects.checkFromIndexSize(offset, length, data.length);
    scanAlone(state.flowIn(set), data, offset, length, listener);
  }

  /**
   * Scans each entry in order, with the results that separate calls would give, but faster: short
   * entries share one pass, and automata that must see every byte step several flows at once.
   */
  public void scan(Batch batch) {
    // How many bytes of entry next are on earlier sheets.
    int done = 0;
    for (int next = 0; next < batch.size(); ) {
      int first = next;
      runner.clear();
      while (next < batch.size() && next - first < Sheet.MAX_PIECES && runner.hasRoom()) {
        Batch.Entry entry = batch.get(next);
        Flow flow = flowOf(entry, next);
        if (entry.state == null && done == 0) {
          flow.reset(); // in case a listener threw
        }
        entry.laid = runner.lay(flow, entry.data, entry.offset + done, entry.length - done);
        done = done + entry.laid < entry.length ? done + entry.laid : 0;
        next += done == 0 ? 1 : 0;
      }
      runner.prepare();
      for (int index = first; index < next + Integer.signum(done); index++) {
        scanLaid(batch.get(index), index, index < next);
      }
    }
  }

  private Flow flowOf(Batch.Entry entry, int index) {
    return entry.state != null ? entry.state.flowIn(set) : ownFlow(index % Sheet.MAX_PIECES);
  }

  private Flow ownFlow(int index) {
    while (own.size() <= index) {
      own.add(new Flow(set.program));
    }
    return own.get(index);
  }

  private void scanLaid(Batch.Entry entry, int index, boolean isComplete) {
    Flow flow = flowOf(entry, index);
    if (entry.state != null) {
      scanPieces(flow, entry.laid, entry.listener);
      return;
    }
    runner.seeWhole(entry.data, entry.offset, entry.offset + entry.length);
    try {
      scanPieces(flow, entry.laid, entry.listener);
      if (isComplete) {
        finish(flow, entry.listener);
      }
    } finally {
      runner.seeWhole(null, 0, 0);
    }
  }

  /** Ends a stream, which settles {@code $}, {@code \z} and {@code \b}, and resets its state. */
  public void finish(ScanState state, MatchListener listener) {
    finish(state.flowIn(set), listener);
  }

  private void finish(Flow flow, MatchListener listener) {
    runner.finish(flow);
    deliver(listener);
  }

  /** Scans bytes that are a whole stream. Look-around and back-references see all of them. */
  public void scanWhole(byte[] data, int offset, int length, MatchListener listener) {
    Objects.checkFromIndexSize(offset, length, data.length);
    Flow flow = ownFlow(0);
    flow.reset();
    if (!runner.hasRegexes()) {
      scanAlone(flow, data, offset, length, listener);
      return;
    }
    runner.seeWhole(data, offset, offset + length);
    try {
      scanAlone(flow, data, offset, length, listener);
      finish(flow, listener);
    } finally {
      runner.seeWhole(null, 0, 0);
    }
  }

  /**
   * The bytes of transitions that this scanner has worked out while scanning, and keeps. They are
   * not part of {@link PatternSet#sizeInBytes}, and are bounded whatever the input.
   */
  public long cacheBytes() {
    return runner.cacheBytes();
  }

  private void scanAlone(Flow flow, byte[] data, int offset, int length, MatchListener listener) {
    for (int done = 0; done < length; ) {
      runner.clear();
      int laid = runner.lay(flow, data, offset + done, length - done);
      runner.prepare();
      scanPieces(flow, laid, listener);
      done += laid;
    }
  }

  private void scanPieces(Flow flow, int length, MatchListener listener) {
    for (int left = length; left > 0; ) {
      left -= runner.scan(flow);
      deliver(listener);
    }
  }

  private void deliver(MatchListener listener) {
    Longs matches = runner.matches();
    for (int i = 0; i < matches.size(); i++) {
      listener.onMatch(Hits.report(matches.get(i)), runner.offsetOf(matches.get(i)));
    }
    deliver(runner.overBudget(), Limit.STEP_BUDGET, listener);
    deliver(runner.outOfReach(), Limit.WINDOW, listener);
  }

  private void deliver(Longs undecided, Limit limit, MatchListener listener) {
    for (int i = 0; i < undecided.size(); i++) {
      listener.onLimit(Hits.report(undecided.get(i)), runner.offsetOf(undecided.get(i)), limit);
    }
  }
}
