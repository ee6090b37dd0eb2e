package io.weir.rules.ids.match;

import io.weir.engine.RegexMatcher;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.util.IdentityHashMap;
import java.util.List;

/** Takes a rule's steps through a buffer, backtracking under a budget. One for each thread. */
public final class Walk {
  /** The most values that one rule may extract. */
  public static final int MOST_VARIABLES = 16;

  /** The budget counts bytes searched. A walk has this many, and so many passes over its buffer. */
  private static final long BASE_BUDGET = 1 << 22;

  private static final long PASSES = 256;

  /** What a step costs apart from its search. */
  private static final int STEP_COST = 32;

  /** The buffer is {@code data[begin, end)}. */
  byte[] data = Bytes.NONE;

  int begin;
  int end;

  /** They last from one buffer of a rule to the next. */
  final long[] variables = new long[MOST_VARIABLES];

  /** What the last {@link NumberField} read. */
  long number;

  private final IdentityHashMap<Pcre, RegexMatcher> matchers = new IdentityHashMap<>();
  private List<Step> steps = List.of();
  private long budget;
  private boolean spent;
  private int matchStart;
  private int matchEnd;

  /** Whether the steps hold in the buffer. */
  public boolean matches(List<Step> all, Slice buffer) {
    budget = BASE_BUDGET + PASSES * buffer.length();
    spent = false;
    return run(all, buffer);
  }

  /** Whether the last walk gave up, so that its failure proves nothing. */
  public boolean gaveUp() {
    return spent;
  }

  /** Whether the last walk's match has a content or regex, whose place is then known. */
  public boolean hasSpan() {
    return matchEnd >= 0;
  }

  /** The index in the buffer's array of the first byte that the last walk matched. */
  public int spanStart() {
    return matchStart;
  }

  public int spanEnd() {
    return matchEnd;
  }

  Verdict from(int index, int cursor) {
    if (index == steps.size()) {
      return Verdict.MATCH;
    }
    budget -= STEP_COST;
    return budget < 0 ? giveUp() : steps.get(index).match(this, index + 1, cursor);
  }

  void charge(long bytesSearched) {
    budget -= bytesSearched;
  }

  /** The same after a step whose cursor does not grow with the one that it was given. */
  Verdict afterJump(int index, int cursor) {
    Verdict verdict = from(index, cursor);
    return verdict == Verdict.EXHAUSTED ? Verdict.RETRY : verdict;
  }

  Verdict giveUp() {
    spent = true;
    return Verdict.STOP;
  }

  /** Notes a part of the match, once all later steps have held. */
  Verdict matched(int from, int to) {
    matchStart = Math.min(matchStart, from);
    matchEnd = Math.max(matchEnd, to);
    return Verdict.MATCH;
  }

  /** Walks another buffer in the middle of this walk, on the same budget. */
  boolean aside(List<Step> others, Slice buffer) {
    List<Step> outerSteps = steps;
    Slice outer = Slice.between(data, begin, end);
    boolean found = run(others, buffer);
    enter(outerSteps, outer);
    return found;
  }

  RegexMatcher matcherOf(Pcre pcre) {
    return matchers.computeIfAbsent(pcre, key -> key.regex().newMatcher());
  }

  private boolean run(List<Step> all, Slice buffer) {
    enter(all, buffer);
    return from(0, begin) == Verdict.MATCH;
  }

  private void enter(List<Step> all, Slice buffer) {
    steps = all;
    data = buffer.data();
    begin = buffer.offset();
    end = buffer.end();
    matchStart = Integer.MAX_VALUE;
    matchEnd = -1;
  }
}
