package io.weir.rules.threshold;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;

/** The open window of one {@link Threshold#key}. */
public final class ThresholdState {
  private static final int SEED = 0x57545354;
  private static final int VERSION = 1;

  private long closesMicros;
  private long matches;

  /** Throws {@link IllegalArgumentException} for bytes that are not such a state. */
  public static ThresholdState fromBytes(byte[] bytes) {
    try {
      Input in = Input.open(bytes, SEED);
      if (in.number() != VERSION) {
        throw new FormatException("it is from a later release of Weir");
      }
      ThresholdState state = new ThresholdState();
      state.closesMicros = in.number();
      state.matches = in.number();
      return state;
    } catch (FormatException e) {
      throw new IllegalArgumentException("cannot read a threshold's state: " + e.getMessage(), e);
    }
  }

  public byte[] toBytes() {
    Output out = new Output();
    out.number(VERSION);
    out.number(closesMicros);
    out.number(matches);
    return out.seal(SEED);
  }

  /** Counts a match at a packet's time, and says whether it alerts. */
  public boolean admit(Threshold threshold, long timeMicros) {
    if (matches == 0 || timeMicros >= closesMicros) {
      closesMicros = timeMicros + threshold.windowMicros();
      matches = 0;
    }
    return threshold.admits(++matches);
  }

  /** The packet time from which this state is as good as a new one. */
  public long closesMicros() {
    return closesMicros;
  }
}
