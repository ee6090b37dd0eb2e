package io.weir.rules.ids.inspect;

import io.weir.engine.MatchListener;
import io.weir.engine.PatternSet;
import io.weir.engine.Scanner;
import io.weir.rules.ids.rule.View;
import io.weir.traffic.app.Field;
import io.weir.traffic.packet.Route;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** One thread's means of turning a group into candidates. */
final class GroupScan implements MatchListener, IntConsumer {
  /** The view to scan, if there are patterns. */
  final @Nullable View view;

  /** As sets of fields: what must be ready for a scan, and what calls for one by getting ready. */
  final long scans;

  final long needs;

  private final Group group;
  private final RuleIndex index;
  private final int base;
  private final Candidates candidates;

  /** By pattern: the last round in which it was found. */
  private long[] found = {};

  private @Nullable Scanner scanner;
  private @Nullable HeaderIndex byHeader;

  GroupScan(Group group, RuleIndex index, int base, Candidates candidates) {
    this.group = group;
    this.index = index;
    this.base = base;
    this.candidates = candidates;
    view = group.key.view();
    needs = Needs.asFields(group.needs);
    Field field = view == null ? null : view.buffer().field();
    scans = view == null ? 0 : field == null ? Needs.EVERYTHING : field.bit();
  }

  void scan(byte[] data, int offset, int length) {
    PatternSet patterns = group.patterns;
    if (patterns != null) {
      if (scanner == null) {
        scanner = patterns.newScanner();
        found = new long[group.starts.length];
      }
      scanner.scanWhole(data, offset, length, this);
    }
  }

  void offerUnfiltered() {
    if (group.unfiltered.length == 0) {
      return;
    }
    Route route = candidates.route();
    if (route == null) {
      for (int rule : group.unfiltered) {
        accept(rule);
      }
    } else {
      if (byHeader == null) {
        byHeader = index.unfiltered(group);
      }
      byHeader.collect(route, this);
    }
  }

  @Override
  public void onMatch(int pattern, long end) {
    if (found[pattern] != candidates.round()) {
      found[pattern] = candidates.round();
      for (int i = group.starts[pattern]; i < group.starts[pattern + 1]; i++) {
        accept(group.rules[i]);
      }
    }
  }

  @Override
  public void accept(int rule) {
    candidates.offer(base + rule);
  }
}
