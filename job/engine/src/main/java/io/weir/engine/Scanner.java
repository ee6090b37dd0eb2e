package io.weir.engine;

import io.weir.engine.run.Flow;
import io.weir.engine.run.Groups;
import io.weir.engine.run.Runner;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Objects;

/**
 * Scans streams for the patterns of one set, and holds the scratch space for it: one per thread.
 * What is found does not depend on where a stream is cut, and every end is reported once.
 */
public final class Scanner {
  private final PatternSet set;
  private final Runner runner;
  private final Groups groups;
  private final ScanState own;

  Scanner(PatternSet set) {
    this.set = set;
    runner = new Runner(set.program);
    groups = runner.groups();
    own = set.newState();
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
      for (to = Math.max(to, from + 1); from < to; from++) {
        Batch.Entry entry = batch.get(from);
        scanBlocks(
            entry.state.flowIn(set),
            entry.data,
            entry.offset,
            entry.length,
            entry.listener,
            tooLong);
      }
    }
  }

  /** Runs the groups over as many entries as they take at once; gives the first that is left. */
  private int runGroups(Batch batch, int from) {
    int to = from;
    for (int room = Groups.CAPACITY; to < batch.size(); to++) {
      batch.get(to).state.flowIn(set);
      room -= (batch.get(to).length - 1) / Window.BLOCK + 1;
      if (room < 0) {
        break;
      }
    }
    for (int i = from; i < to; i++) {
      Batch.Entry entry = batch.get(i);
      for (int done = 0; done < entry.length; done += Window.BLOCK) {
        groups.add(
            entry.state.flowIn(set),
            entry.data,
            entry.offset + done,
            Math.min(Window.BLOCK, entry.length - done));
      }
    }
    groups.run();
    return to;
  }

  /** Ends a stream, which settles {@code $}, {@code \z} and {@code \b}, and resets its state. */
  public void finish(ScanState state, MatchListener listener) {
    runner.finish(state.flowIn(set));
    deliver(listener);
  }

  /** Scans bytes that are a whole stream. Look-around and back-references see all of them. */
  public void scanWhole(byte[] data, int offset, int length, MatchListener listener) {
    runner.seeWhole(data, offset, offset + length);
    try {
      scan(own, data, offset, length, listener);
      finish(own, listener);
    } finally {
      runner.seeWhole(null, 0, 0);
      if (own.position() != 0) {
        own.reset();
      }
    }
  }

  private void scanBlocks(
      Flow flow, byte[] data, int offset, int length, MatchListener listener, boolean runGroups) {
    for (int at = offset, left = length; left > 0; ) {
      int size = Math.min(Window.BLOCK, left);
      if (runGroups) {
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
