package io.weir.engine.dfa;

import io.weir.engine.codec.Output;

/**
 * The transitions of all DFAs of a set in one layout. Immutable. DFAs are numbered as in the list
 * that was packed, and states as in their {@link Dfa}.
 */
public interface Transitions {
  /**
   * Takes one DFA through {@code data[from, to)}, which is not empty, and stops early after a byte
   * that leads to a state of {@code firstStop} or more.
   *
   * @param firstStop the DFA's {@link Dfa#firstResting} or its {@link Dfa#firstReporting}
   * @return where it stopped and in which state, as made by {@link #stop}
   */
  long run(int dfa, int state, byte[] data, int from, int to, int firstStop);

  /**
   * Moves some or all of {@link Lane#WIDTH} lanes on as {@link #run} would, the first by at least
   * one byte and none past a stop. All are in the same DFA with the same stop, and a lane may be
   * given more than once. A layout overrides this to overlap the lanes' loads.
   */
  default void run(Lane[] lanes) {
    Lane lane = lanes[0];
    long stop = run(lane.dfa, lane.state, lane.data, lane.at, lane.to, lane.firstStop);
    lane.moveTo(position(stop), state(stop));
  }

  /** The bytes that its arrays hold. */
  long sizeInBytes();

  void write(Output out);

  static long stop(int position, int state) {
    return (long) position << 32 | state;
  }

  static int position(long stop) {
    return (int) (stop >>> 32);
  }

  static int state(long stop) {
    return (int) stop;
  }
}
