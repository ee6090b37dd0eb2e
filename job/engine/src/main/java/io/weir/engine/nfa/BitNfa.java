package io.weir.engine.nfa;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.stream.Accept;
import io.weir.engine.stream.Hits;
import java.util.Arrays;

/**
 * An automaton that keeps one bit for each position, so that a byte costs a few operations for each
 * 64 of them however many are live. Most links lead to the next position or stay in place, and are
 * followed by a shift and a mask; the others are {@link Jumps}.
 */
public final class BitNfa {
  // masks holds MASKS longs for each word of the state, side by side as one step reads them.
  private static final int MOVES = 0;
  private static final int STAYS = 1;
  private static final int JUMPS = 2;
  private static final int OLD = 3;
  private static final int REPORTS = 4;
  private static final int MASKS = 5;

  private final int report;
  private final int words;
  private final byte[] classOf;

  /** The positions that hold a class of bytes, at {@code class * words}. */
  private final long[] holders;

  private final long[] masks;

  /** Without its trailing zero words. */
  private final long[] always;

  /** The positions that report with each timing, at {@code timing * words}. */
  private final long[] endings;

  private final Jumps jumps;

  public BitNfa(Nfa nfa, int report) {
    this.report = report;
    words = (nfa.size() + 63) / 64;
    Alphabet alphabet = Alphabet.of(nfa);
    classOf = alphabet.toBytes();
    holders = new long[alphabet.size() * words];
    masks = new long[words * MASKS];
    endings = new long[4 * words];
    int[] members = alphabet.members();
    for (int p = 0; p < nfa.size(); p++) {
      int word = p / 64;
      long bit = 1L << p;
      for (int c = 0; c < members.length; c++) {
        holders[c * words + word] |= nfa.sets()[p].contains(members[c]) ? bit : 0;
      }
      for (int to : nfa.successors()[p]) {
        masks[word * MASKS + (to == p + 1 ? MOVES : to == p ? STAYS : JUMPS)] |= bit;
      }
      for (int timing = 0; timing < 4; timing++) {
        endings[timing * words + word] |= (nfa.endings()[p] >> timing & 1) != 0 ? bit : 0;
      }
      masks[word * MASKS + OLD] |= p >= nfa.young() ? bit : 0;
      masks[word * MASKS + REPORTS] = endings[word] | endings[Accept.LATE * words + word];
    }
    always = new long[nfa.isAnchored() ? 0 : nfa.always()[nfa.always().length - 1] / 64 + 1];
    for (int p : nfa.always()) {
      always[p / 64] |= 1L << p;
    }
    jumps = Jumps.of(nfa);
  }

  public BitNfa(Input in) {
    report = in.integer();
    words = in.integer();
    classOf = in.bytes();
    holders = in.longs();
    masks = in.longs();
    always = in.longs();
    endings = in.longs();
    jumps = Jumps.read(in);
  }

  public void write(Output out) {
    out.number(report);
    out.number(words);
    out.bytes(classOf);
    out.longs(holders);
    out.longs(masks);
    out.longs(always);
    out.longs(endings);
    jumps.write(out);
  }

  /** How many longs its state has. */
  public int words() {
    return words;
  }

  /** The class of each byte; bytes of a class behave alike. Not to be changed. */
  public byte[] classOf() {
    return classOf;
  }

  public int classes() {
    return holders.length / words;
  }

  public long sizeInBytes() {
    return classOf.length
        + 8L * (holders.length + masks.length + always.length + endings.length)
        + jumps.sizeInBytes();
  }

  /** Whether a state reports on being entered. */
  public boolean reports(long[] state) {
    return isAnyLive(state, REPORTS);
  }

  /** Whether only young positions are live. */
  public boolean rests(long[] state) {
    return !isAnyLive(state, OLD);
  }

  private boolean isAnyLive(long[] state, int mask) {
    for (int word = 0; word < words; word++) {
      if ((state[word] & masks[word * MASKS + mask]) != 0) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes the state through {@code data[from, to)} and reports what is found past {@code known}.
   *
   * @param untilRest whether to stop as soon as it {@link #rests}
   * @param spare zeros, as many as the state has words, which are left zero
   * @return where it stopped
   */
  public int run(
      long[] state,
      long[] spare,
      byte[] data,
      int from,
      int to,
      boolean untilRest,
      int known,
      Hits hits) {
    if (words == 1) {
      return runOneWord(state, data, from, to, untilRest, known, hits);
    }
    int used = words;
    for (int at = from; at < to; ) {
      int row = (classOf[data[at++] & 0xff] & 0xff) * words;
      while (used > 0 && state[used - 1] == 0) {
        used--;
      }
      int reached = Math.max(Math.min(used + 1, words), always.length);
      for (int word = 0; word < used; word++) {
        long jumping = state[word] & masks[word * MASKS + JUMPS];
        if (jumping != 0) {
          reached = Math.max(reached, jumps.follow(word, jumping, spare));
        }
      }
      long carry = 0;
      long old = 0;
      long reporting = 0;
      for (int word = 0; word < reached; word++) {
        long moving = state[word] & masks[word * MASKS + MOVES];
        long next = moving << 1 | carry | (state[word] & masks[word * MASKS + STAYS]) | spare[word];
        next = (word < always.length ? next | always[word] : next) & holders[row + word];
        carry = moving >>> 63;
        spare[word] = 0;
        state[word] = next;
        old |= next & masks[word * MASKS + OLD];
        reporting |= next & masks[word * MASKS + REPORTS];
      }
      used = reached;
      if (reporting != 0 && at > known) {
        report(state, 0, at, hits);
      }
      if (untilRest && old == 0) {
        return at;
      }
    }
    return to;
  }

  /** The same for a state that stays in a register. */
  private int runOneWord(
      long[] state, byte[] data, int from, int to, boolean untilRest, int known, Hits hits) {
    long moves = masks[MOVES];
    long stays = masks[STAYS];
    long fresh = always.length == 0 ? 0 : always[0];
    long live = state[0];
    int at = from;
    while (at < to) {
      long next =
          (live & moves) << 1 | (live & stays) | fresh | jumps.followInOneWord(live & masks[JUMPS]);
      live = next & holders[classOf[data[at++] & 0xff] & 0xff];
      if ((live & masks[REPORTS]) != 0 && at > known) {
        state[0] = live;
        report(state, 0, at, hits);
      }
      if (untilRest && (live & masks[OLD]) == 0) {
        break;
      }
    }
    state[0] = live;
    return at;
  }

  /** Reports what holds because the stream ends at {@code end}. */
  public void finish(long[] state, int end, Hits hits) {
    report(state, Accept.AT_END, end, hits);
  }

  /** Puts the state at the start of a stream, or in its middle with no match under way. */
  public void reset(long[] state, boolean streamStart) {
    Arrays.fill(state, 0);
    state[0] = streamStart ? 1L << Nfa.START : 0;
  }

  private void report(long[] state, int timing, int at, Hits hits) {
    for (int delay = 0; delay <= Accept.LATE; delay++) {
      for (int word = 0; word < words; word++) {
        if ((state[word] & endings[(timing + delay) * words + word]) != 0) {
          hits.add(report, at - delay);
          break;
        }
      }
    }
  }
}
