package io.weir.engine.run;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import io.weir.engine.stream.Window;
import java.util.Arrays;
import java.util.List;

/** Where one stream stands in a {@link Program}. What sleeps or is idle takes no room here. */
public final class Flow {
  private static final byte[] NOTHING = {};

  private final Program program;
  private long position;

  /** The last eight bytes that were laid on a sheet, which may be ahead of {@code position}. */
  private long tail;

  private boolean hasTail;

  /**
   * The stream's last bytes, of which the last {@code remembered} are valid. Where a set has only
   * literals this is empty, and the tail stands for it.
   */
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

  /** While a sheet is laid out, the flow's latest piece in it, or -1. */
  int latestPiece = -1;

  public Flow(Program program) {
    this.program = program;
    history = program.wiring().hasRegexes() ? new byte[program.wiring().history()] : NOTHING;
    states = new int[program.literals().stateInts() + program.wiring().groups()];
    reset();
  }

  /** A flow that is first seen at a position above zero, just after the given byte. */
  public static Flow joining(Program program, long position, int previous) {
    Flow flow = new Flow(program);
    flow.position = position;
    byte[] last = {(byte) previous};
    flow.remember(last);
    Wiring wiring = program.wiring();
    for (int dfa = wiring.sleepingDfas(); dfa < wiring.machines().size(); dfa++) {
      Machine group = wiring.machines().get(dfa);
      long stop = program.transitions().run(dfa, group.idle(), last, 0, 1, group.firstReporting());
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
    hasTail = false;
    Arrays.fill(states, 0);
    if (history.length == 0) {
      return;
    }
    Wiring wiring = program.wiring();
    for (int dfa = wiring.sleepingDfas(); dfa < wiring.machines().size(); dfa++) {
      states[slotOf(dfa)] = wiring.machines().get(dfa).initial();
    }
    awake.clear();
    registers.clear();
    waiting.clear();
    reported.clear();
  }

  /** Takes bytes as the stream's last. */
  private void remember(byte[] last) {
    remembered = last.length;
    hasTail = last.length > 0;
    tail = hasTail ? Sheet.tailBefore(last[0]) : 0;
    for (byte symbol : last) {
      tail = tail >>> 8 | (long) symbol << 56;
    }
    if (history.length > 0) {
      history = last.length > history.length ? last : history;
      System.arraycopy(last, 0, history, history.length - last.length, last.length);
    }
  }

  /** Adds the next bytes to a sheet: at least one, at most a block. */
  void lay(Sheet sheet, byte[] data, int from, int length) {
    tail = sheet.add(hasTail ? tail : Sheet.tailBefore(data[from]), data, from, length);
    hasTail = true;
  }

  /** How many of the bytes before {@link #position} are at hand. */
  int remembered() {
    return remembered;
  }

  /** Whether only a signal could give the regexes anything to do. */
  boolean isAtRest() {
    return (awake.size() | registers.size() | waiting.size() | reported.size()) == 0;
  }

  /** Fills the window with the history and the next bytes, which are at most a block. */
  void show(Window window, byte[] data, int from, int length) {
    System.arraycopy(
        history, history.length - remembered, window.bytes, Window.START - remembered, remembered);
    System.arraycopy(data, from, window.bytes, Window.START, length);
    window.floor = Window.START - remembered;
    window.end = Window.START + length;
    window.origin = position - Window.START;
  }

  /** Moves past bytes of a set that has only literals. */
  void pass(int length) {
    position += length;
    remembered = Math.min(remembered + length, Sheet.TAIL);
  }

  /** Moves past {@code data[from, to)}, and remembers up to {@code wanted} bytes. */
  void pass(byte[] data, int from, int to, int wanted) {
    position += to - from;
    int fresh = Math.min(wanted, to - from);
    int old = Math.min(wanted - fresh, remembered);
    remembered = old + fresh;
    byte[] before = history;
    if (remembered > history.length) {
      history = new byte[Math.min(2 * remembered, Window.MAX_HISTORY)];
    }
    if (old > 0) {
      System.arraycopy(before, before.length - old, history, history.length - remembered, old);
    }
    System.arraycopy(data, to - fresh, history, history.length - fresh, fresh);
  }

  public void write(Output out) {
    out.number(position);
    byte[] last = history;
    if (last.length == 0) {
      last = new byte[Sheet.TAIL];
      Window.putLong(last, 0, tail);
    }
    out.bytes(last, last.length - remembered, remembered);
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
    if (last.length > (program.wiring().hasRegexes() ? Window.MAX_HISTORY : Sheet.TAIL)) {
      throw new FormatException("the history is too long");
    }
    flow.remember(last);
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
