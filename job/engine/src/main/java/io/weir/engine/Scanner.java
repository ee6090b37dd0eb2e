package io.weir.engine;

import io.weir.engine.run.Flow;
import io.weir.engine.run.Groups;
import io.weir.engine.run.Runner;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Scans streams for the patterns of one set, and holds the scratch space for it: one per thread.
 * What is found does not depend on where a stream is cut, and every end is reported once.
 */
public final class Scanner {
  private final PatternSet set;
  private final Runner runner;
  private final Groups groups;

  /** The flows of whole streams: one for each that is under way in the groups at the same time. */
  private final List<Flow> own = new ArrayList<>();

  Scanner(PatternSet set) {
    this.set = set;
    runner = new Runner(set.program);
    groups = runner.groups();
  }

  public void scan(ScanState state, byte[] data, MatchListener listener) {
    scan(state, data, 0, data.length, listener);
  }

  /** Scans the next bytes of a stream. */
  public void scan(ScanState state, byte[] data, int offset, int length, MatchListener listener) {
    Objects.checkFromIndexSize(offset, length, data.length);
    scanBlocks(state.flowIn(set), data, offset, length, listener, groups.exist());
  }

  /**
   * Scans each entry in order, with the results that separate calls would give. Automata that must
   * see every byte step several flows at once, which is faster.
   */
  public void scan(Batch batch) {
    for (int from = 0; from < batch.size(); ) {
      int to = groups.exist() ? runGroups(batch, from) : batch.size();
      boolean tooLong = to == from;
      for (int wholes = 0, end = Math.max(to, from + 1); from < end; from++) {
        Batch.Entry entry = batch.get(from);
        if (entry.state != null) {
          scanBlocks(
              entry.state.flowIn(set),
              entry.data,
              entry.offset,
              entry.length,
              entry.listener,
              tooLong);
        } else {
          Flow flow = ownFlow(groups.exist() ? wholes++ : 0);
          scanToEnd(flow, entry.data, entry.offset, entry.length, entry.listener, tooLong);
        }
      }
    }
  }

  /** Runs the groups over as many entries as they take at once; gives the first that is left. */
  private int runGroups(Batch batch, int from) {
    groups.clear();
    int to = from;
    for (int room = Groups.CAPACITY, wholes = 0; to < batch.size(); to++) {
      Batch.Entry entry = batch.get(to);
      room -= (entry.length - 1) / Window.BLOCK + 1;
      if (room < 0) {
        break;
      }
      Flow flow = entry.state != null ? entry.state.flowIn(set) : ownFlow(wholes++);
      if (entry.state == null) {
        flow.reset();
      }
      for (int done = 0; done < entry.length; done += Window.BLOCK) {
        groups.add(
            flow, entry.data, entry.offset + done, Math.min(Window.BLOCK, entry.length - done));
      }
    }
    groups.run();
    return to;
  }

  private Flow ownFlow(int index) {
    while (own.size() <= index) {
      own.add(new Flow(set.program));
    }
    return own.get(index);
  }

  /** Ends a stream, which settles {@code $}, {@code \z} and {@code \b}, and resets its state. */
  public void finish(ScanState state, MatchListener listener) {
    runner.finish(state.flowIn(set));
    deliver(listener);
  }

  /** Scans bytes that are a whole stream. Look-around and back-references see all of them. */
  public void scanWhole(byte[] data, int offset, int length, MatchListener listener) {
    Objects.checkFromIndexSize(offset, length, data.length);
    scanToEnd(ownFlow(0), data, offset, length, listener, groups.exist());
  }

  private void scanToEnd(
      Flow flow, byte[] data, int offset, int length, MatchListener listener, boolean runGroups) {
    if (runGroups || flow.position() != 0) {
      flow.reset(); // in case a listener threw
    }
    runner.seeWhole(data, offset, offset + length);
    try {
      scanBlocks(flow, data, offset, length, listener, runGroups);
      runner.finish(flow);
      deliver(listener);
    } finally {
      runner.seeWhole(null, 0, 0);
    }
  }

  private void scanBlocks(
      Flow flow, byte[] data, int offset, int length, MatchListener listener, boolean runGroups) {
    for (int at = offset, left = length; left > 0; ) {
      int size = Math.min(Window.BLOCK, left);
      if (runGroups) {
        groups.clear();
        groups.add(flow, data, at, size);
        groups.run();
      }
      runner.scan(flow, data, at, size);
      deliver(listener);
      at += size;
      left -= size;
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
