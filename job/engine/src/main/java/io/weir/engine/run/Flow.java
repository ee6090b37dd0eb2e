package io.weir.engine.run;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Arrays;
import java.util.List;

/** Where one stream stands in a {@link Program}. What sleeps or is idle takes no room here. */
public final class Flow {
  private final Program program;
  private long position;

  /** The stream's last bytes, of which the last {@code remembered} are valid. */
  private byte[] history;

  private int remembered;

  /** The literal matcher's state, then that of each DFA group. */
  final int[] states;

  /** Each sleeper that is awake, with its state. */
  final Longs awake = new Longs();

  /** Each live register. */
  final Longs registers = new Longs();

  /** Candidates that wait for more bytes: the end and the confirmed pattern's index. */
  final Longs waiting = new Longs();

  /** Matches that could be found once more: the end and the pattern. */
  final Longs reported = new Longs();

  /** While a batch is laid out, the flow's latest piece in it, or -1. */
  int latestPiece = -1;

  public Flow(Program program) {
    this.program = program;
    history = new byte[program.wiring().history()];
    states = new int[program.literals().stateInts() + program.wiring().groups()];
    reset();
  }

  /** A flow that is first seen at a position above zero, just after the given byte. */
  public static Flow joining(Program program, long position, int previous) {
    Flow flow = new Flow(program);
    flow.position = position;
    flow.remembered = 1;
    flow.history[flow.history.length - 1] = (byte) previous;
    Wiring wiring = program.wiring();
    for (int dfa = wiring.sleepingDfas(); dfa < wiring.machines().size(); dfa++) {
      Machine group = wiring.machines().get(dfa);
      int at = flow.history.length;
      long stop =
          program
              .transitions()
              .run(dfa, group.idle(), flow.history, at - 1, at, group.firstReporting());
      flow.states[flow.slotOf(dfa)] = Transitions.state(stop);
    }
    return flow;
  }

  /** The index in {@link #states} of a DFA group. */
  int slotOf(int dfa) {
    return states.length - program.wiring().machines().size() + dfa;
  }

  public long position() {
    return position;
  }

  public void reset() {
    position = 0;
    remembered = 0;
    Arrays.fill(states, 0);
    Wiring wiring = program.wiring();
    for (int dfa = wiring.sleepingDfas(); dfa < wiring.machines().size(); dfa++) {
      states[slotOf(dfa)] = wiring.machines().get(dfa).initial();
    }
    awake.clear();
    registers.clear();
    waiting.clear();
    reported.clear();
  }

  /** Fills the window with the history and the next bytes, which are at most a block. */
  void show(Window window, byte[] data, int from, int length) {
    if (history.length == Long.BYTES) {
      Window.putLong(window.bytes, Window.START - Long.BYTES, Window.longAt(history, 0));
    } else {
      System.arraycopy(
          history,
          history.length - remembered,
          window.bytes,
          Window.START - remembered,
          remembered);
    }
    System.arraycopy(data, from, window.bytes, Window.START, length);
    window.floor = Window.START - remembered;
    window.end = Window.START + length;
    window.origin = position - Window.START;
  }

  /** Moves to the end of the window's block, remembering up to {@code wanted} bytes. */
  void pass(Window window, int wanted) {
    position = window.origin + window.end;
    remembered = Math.min(wanted, window.end - window.floor);
    if (remembered > history.length) {
      history = new byte[Math.min(2 * remembered, Window.MAX_HISTORY)];
    }
    if (history.length == Long.BYTES) {
      Window.putLong(history, 0, Window.longAt(window.bytes, window.end - Long.BYTES));
    } else {
      System.arraycopy(
          window.bytes, window.end - remembered, history, history.length - remembered, remembered);
    }
  }

  public void write(Output out) {
    out.number(position);
    out.bytes(history, history.length - remembered, remembered);
    for (int state : states) {
      out.number(state);
    }
    for (Longs words : lists()) {
      out.number(words.size());
      for (int i = 0; i < words.size(); i++) {
        out.number(words.get(i));
      }
    }
  }

  public static Flow read(Program program, Input in) {
    Flow flow = new Flow(program);
    flow.position = in.number();
    byte[] last = in.bytes();
    if (last.length > Window.MAX_HISTORY) {
      throw new FormatException("the history is too long");
    }
    flow.remembered = last.length;
    flow.history = last.length > flow.history.length ? last : flow.history;
    System.arraycopy(last, 0, flow.history, flow.history.length - last.length, last.length);
    for (int i = 0; i < flow.states.length; i++) {
      flow.states[i] = in.integer();
    }
    for (Longs words : flow.lists()) {
      for (int left = in.count(1); left > 0; left--) {
        words.add(in.number());
      }
    }
    return flow;
  }

  private List<Longs> lists() {
    return List.of(awake, registers, waiting, reported);
  }
}
