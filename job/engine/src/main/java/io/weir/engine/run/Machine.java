package io.weir.engine.run;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.stream.Accept;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import java.util.Arrays;

/**
 * All that a running {@link Dfa} needs besides its transitions.
 *
 * @param acceptStates in rising order, the states that report at the stream's end alone, and then
 *     every state from {@code firstReporting} on
 * @param acceptStarts where the words of each of those begin in {@code accepts}, and their end
 */
public record Machine(
    int initial,
    int idle,
    int firstResting,
    int firstReporting,
    int states,
    char[] acceptStates,
    int[] acceptStarts,
    long[] accepts) {

  public static Machine of(Dfa dfa) {
    StringBuilder states = new StringBuilder();
    int[] starts = new int[dfa.states() + 1];
    Longs words = new Longs();
    for (int state = 0; state < dfa.states(); state++) {
      if (dfa.accepts()[state].length > 0) {
        Arrays.stream(dfa.accepts()[state]).forEach(words::add);
        states.append((char) state);
        starts[states.length()] = words.size();
      }
    }
    return new Machine(
        dfa.initial(),
        dfa.idle(),
        dfa.firstResting(),
        dfa.firstReporting(),
        dfa.states(),
        states.toString().toCharArray(),
        Arrays.copyOf(starts, states.length() + 1),
        words.toArray());
  }

  boolean rests(int state) {
    return state >= firstResting && state < firstReporting;
  }

  /**
   * Reports for a state of {@code firstReporting} or more that was entered just before {@code at}.
   */
  void report(int state, int at, Hits hits) {
    report(acceptStates.length - (states - state), false, at, hits);
  }

  /** Reports what holds because the stream ends in this state. */
  void finish(int state, int end, Hits hits) {
    int index = Arrays.binarySearch(acceptStates, (char) state);
    if (index >= 0) {
      report(index, true, end, hits);
    }
  }

  private void report(int index, boolean atEnd, int at, Hits hits) {
    for (int i = acceptStarts[index]; i < acceptStarts[index + 1]; i++) {
      if (Accept.atEnd(accepts[i]) == atEnd) {
        hits.add(Accept.report(accepts[i]), at - Accept.delay(accepts[i]));
      }
    }
  }

  long sizeInBytes() {
    return 5 * Integer.BYTES
        + 2L * acceptStates.length
        + 4L * acceptStarts.length
        + 8L * accepts.length;
  }

  void write(Output out) {
    out.number(initial);
    out.number(idle);
    out.number(firstResting);
    out.number(firstReporting);
    out.number(states);
    out.chars(acceptStates);
    out.ints(acceptStarts);
    out.longs(accepts);
  }

  static Machine read(Input in) {
    return new Machine(
        in.integer(),
        in.integer(),
        in.integer(),
        in.integer(),
        in.integer(),
        in.chars(),
        in.ints(),
        in.longs());
  }
}
