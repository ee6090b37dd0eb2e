package io.weir.engine.backtrack;

import io.weir.engine.backtrack.Code.Instruction;
import io.weir.engine.backtrack.Code.Op;
import io.weir.engine.syntax.Boundary;
import java.util.Arrays;

/** Runs {@link Code} depth first, in PCRE's order of preference. One per thread. */
public final class Backtracker {
  /** As the end of a try: the match may end anywhere. */
  public static final int ANYWHERE = -1;

  /** The steps of one search, besides those that {@link #grant} adds for its length. */
  public static final int BUDGET = 1_000_000;

  private static final int FAILED = -1;
  private static final int FRAME = 3;

  /** A long subject's steps could fill the heap with choices; this many take 24 MB. */
  private static final int MOST_FRAMES = 2_000_000;

  private final Code code;
  private final int[] slots;

  /**
   * What to go back to, three ints a frame. A choice is an instruction, a place, and for a run of
   * bytes the last place left to try; a slot to restore is its complement and its old value.
   */
  private int[] stack = new int[16 * FRAME];

  private int top;
  private long steps;
  private long granted;
  private Subject subject = new Subject();

  /** Why the try was given up, or NO_MATCH while it goes on. */
  private Verdict abandoned = Verdict.NO_MATCH;

  /** The place at which to go on after {@link #backtrack}. */
  private int resumeAt;

  public Backtracker(Code code) {
    this.code = code;
    this.slots = new int[code.slots];
    Arrays.fill(slots, -1);
  }

  /** Renews the budget that the next tries share, for a search of {@code length} bytes. */
  public void grant(int length) {
    steps = BUDGET + 16L * length;
    granted = steps;
  }

  /** The steps taken since the budget was renewed. */
  public long stepsTaken() {
    return granted - steps;
  }

  /** Charges work done elsewhere to the budget; tells whether any of it is left. */
  boolean spend(long work) {
    steps -= work;
    return steps >= 0;
  }

  /** Tries for a match from {@code start} to {@code end}, which may be {@link #ANYWHERE}. */
  public Verdict attempt(Subject searched, int start, int end) {
    subject = searched;
    unwind(0);
    abandoned = Verdict.NO_MATCH;
    int reached = run(0, start, end);
    if (abandoned != Verdict.NO_MATCH || reached == FAILED) {
      return abandoned;
    }
    slots[0] = start;
    slots[1] = reached;
    return Verdict.MATCH;
  }

  /** After a match, a group's start (at twice its number) or end (one further); -1 if unset. */
  public int slot(int index) {
    return slots[index];
  }

  /** Runs a body; gives where it ended and leaves its frames, or fails and leaves none. */
  private int run(int first, int start, int end) {
    int base = top;
    int most = end == ANYWHERE ? subject.limit : end;
    int at = start;
    for (int pc = first; abandoned == Verdict.NO_MATCH; ) {
      if (--steps < 0) {
        abandoned = Verdict.BUDGET_SPENT;
        break;
      }
      Instruction now = code.instructions[pc++];
      switch (now.op()) {
        case BYTE -> at = accepts(now, at, most, end) ? at + 1 : FAILED;
        case GREEDY, LAZY -> at = bytes(now, pc, at, most, end);
        case SPLIT -> {
          push(now.y(), at, at);
          pc = now.x();
        }
        case JUMP -> pc = now.x();
        case SAVE -> save(now.x(), at);
        case CAPTURE -> {
          save(2 * now.x(), slots[now.y()]);
          save(2 * now.x() + 1, at);
        }
        case EXIT_IF_EMPTY -> pc = slots[now.x()] == at ? now.y() : pc;
        case ANCHOR -> at = holds(now.x(), at) ? at : FAILED;
        case BACK_REFERENCE -> at = backReference(now, at, most, end);
        case AHEAD, BEHIND, ATOMIC -> {
          at = enclosed(now, pc, at);
          at = at > most ? FAILED : at;
          pc = now.x();
        }
        case MATCH, WIDTH -> {
          if (end == ANYWHERE || at == end) {
            return at;
          }
          at = FAILED;
        }
      }
      if (at == FAILED) {
        pc = backtrack(base, most, end);
        if (pc == FAILED) {
          break;
        }
        at = resumeAt;
      }
    }
    return FAILED;
  }

  private boolean accepts(Instruction now, int at, int most, int end) {
    return at < most ? now.set()[subject.data[at] & 0xff] : ranOut(end);
  }

  /** Notes, if it matters, that a byte was wanted past the last one; always false. */
  private boolean ranOut(int end) {
    if (end == ANYWHERE && !subject.endsAtLimit) {
      abandoned = Verdict.NEEDS_LATER_BYTES;
    }
    return false;
  }

  private int bytes(Instruction now, int next, int from, int most, int end) {
    int wanted = now.op() == Op.GREEDY ? now.y() : now.x();
    int at = from;
    while (at - from < wanted && accepts(now, at, most, end)) {
      at++;
    }
    steps -= (at - from) >> 2;
    if (at - from < now.x()) {
      return FAILED;
    }
    int last =
        now.op() == Op.GREEDY ? from + now.x() : (int) Math.min((long) from + now.y(), most + 1L);
    if (at != last) {
      push(next, at, last);
    }
    return at;
  }

  /** Takes up the latest choice above {@code base}; gives its instruction and sets its place. */
  private int backtrack(int base, int most, int end) {
    while (top > base && abandoned == Verdict.NO_MATCH) {
      top -= FRAME;
      int pc = stack[top];
      int at = stack[top + 1];
      int last = stack[top + 2];
      if (pc < 0) {
        slots[~pc] = at;
        continue;
      }
      if (at < last && !accepts(code.instructions[pc - 1], at, most, end)) {
        continue;
      }
      resumeAt =
          at > last
              ? giveBack(code.instructions[pc], at - 1, last)
              : at + Integer.signum(last - at);
      if (resumeAt != last) {
        push(pc, resumeAt, last);
      }
      return pc;
    }
    return FAILED;
  }

  /** Gives bytes back until what comes next could match. */
  private int giveBack(Instruction next, int from, int last) {
    int at = from;
    while (at > last && next.op() == Op.BYTE && !next.set()[subject.data[at] & 0xff]) {
      at--;
    }
    steps -= (from - at) >> 2;
    return at;
  }

  private boolean holds(int condition, int at) {
    if (at < subject.lowestPlace()) {
      abandoned = Verdict.NEEDS_EARLIER_BYTES;
    } else if (!subject.knowsWhatFollows(at)) {
      abandoned = Verdict.NEEDS_LATER_BYTES;
    } else {
      return Boundary.holds(condition, subject.data, subject.begin(), at, subject.finish());
    }
    return false;
  }

  private int backReference(Instruction now, int from, int most, int end) {
    int start = slots[2 * now.x()];
    if (start < 0) {
      return FAILED;
    }
    int length = slots[2 * now.x() + 1] - start;
    for (int i = 0; i < length; i++, steps--) {
      if (from + i >= most) {
        ranOut(end);
        return FAILED;
      }
      int was = subject.data[start + i];
      int is = subject.data[from + i];
      boolean otherCase =
          now.y() == 1 && (was ^ is) == 0x20 && (is | 0x20) >= 'a' && (is | 0x20) <= 'z';
      if (was != is && !otherCase) {
        return FAILED;
      }
    }
    return from + length;
  }

  /** Runs a look-around or atomic body, which keeps its captures but none of its choices. */
  private int enclosed(Instruction now, int body, int at) {
    int base = top;
    int reached = now.op() == Op.BEHIND ? behind(body, at) : run(body, at, ANYWHERE);
    if (now.y() == 1) {
      unwind(base);
      return reached == FAILED ? at : FAILED;
    }
    int kept = base;
    for (int frame = base; frame < top; frame += FRAME) {
      if (stack[frame] < 0) {
        System.arraycopy(stack, frame, stack, kept, FRAME);
        kept += FRAME;
      }
    }
    top = kept;
    return reached == FAILED || now.op() == Op.ATOMIC ? reached : at;
  }

  private int behind(int body, int at) {
    Instruction widths = code.instructions[body];
    for (int width = widths.x(); width <= widths.y() && abandoned == Verdict.NO_MATCH; width++) {
      if (at - width < subject.floor) {
        abandoned = subject.startsAtFloor ? abandoned : Verdict.NEEDS_EARLIER_BYTES;
        break;
      }
      if (run(body + 1, at - width, at) != FAILED) {
        return at;
      }
    }
    return FAILED;
  }

  private void save(int slot, int value) {
    push(~slot, slots[slot], 0);
    slots[slot] = value;
  }

  private void unwind(int base) {
    for (; top > base; top -= FRAME) {
      if (stack[top - FRAME] < 0) {
        slots[~stack[top - FRAME]] = stack[top - FRAME + 1];
      }
    }
  }

  private void push(int pc, int at, int last) {
    if (top >= MOST_FRAMES * FRAME) {
      abandoned = Verdict.BUDGET_SPENT;
    }
    if (top == stack.length) {
      stack = Arrays.copyOf(stack, top * 2);
    }
    stack[top] = pc;
    stack[top + 1] = at;
    stack[top + 2] = last;
    top += FRAME;
  }
}
