package io.weir.engine.dfa;

/** One DFA on its way through one piece of input: the arguments and results of a run. */
public final class Lane {
  /**
   * How many lanes are stepped at once: enough to hide a load's latency, few enough for registers.
   */
  public static final int WIDTH = 4;

  public int dfa;
  public int state;
  public int firstStop;
  public byte[] data = {};
  public int at;
  public int to;

  public void moveTo(int position, int newState) {
    at = position;
    state = newState;
  }
}
