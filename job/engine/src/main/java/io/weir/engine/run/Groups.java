package io.weir.engine.run;

import io.weir.engine.dfa.Lane;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Runs the DFA groups that must see every byte, over the pieces of a batch and ahead of all else.
 * One stream keeps a processor waiting for each load in turn, so several flows are stepped at once.
 * One per thread.
 */
public final class Groups {
  /** The most pieces that run together. */
  public static final int CAPACITY = 256;

  private static final int NONE = -1;
  private static final byte[] NO_DATA = {};

  private final Transitions transitions;
  private final List<Machine> machines;
  private final int firstGroup;

  private final @Nullable Flow[] flows = new Flow[CAPACITY];
  private final byte[][] data = new byte[CAPACITY][];
  private final int[] starts = new int[CAPACITY];
  private final int[] ends = new int[CAPACITY];

  /** The next piece of the same flow. */
  private final int[] following = new int[CAPACITY];

  /** The first piece of each flow. */
  private final int[] firsts = new int[CAPACITY];

  private int pieces;
  private int flowCount;

  private final Lane[] lanes = new Lane[Lane.WIDTH];
  private final Lane[] stepped = new Lane[Lane.WIDTH];
  private final int[] pieceOfLane = new int[Lane.WIDTH];

  /** Each reporting state that was entered, 16 bits each: piece, offset in it, group and state. */
  private final Longs stops = new Longs();

  private int nextStop;
  private int nextPiece;

  Groups(Program program) {
    transitions = program.transitions();
    machines = program.wiring().machines();
    firstGroup = program.wiring().sleepingDfas();
    Arrays.setAll(lanes, unused -> new Lane());
  }

  /** Whether the set has any such group. */
  public boolean exist() {
    return firstGroup < machines.size();
  }

  /** Adds a flow's next bytes: at least one, at most a block. */
  public void add(Flow flow, byte[] bytes, int from, int length) {
    flows[pieces] = flow;
    data[pieces] = bytes;
    starts[pieces] = from;
    ends[pieces] = from + length;
    following[pieces] = NONE;
    if (flow.latestPiece == NONE) {
      firsts[flowCount++] = pieces;
    } else {
      following[flow.latestPiece] = pieces;
    }
    flow.latestPiece = pieces++;
  }

  /** Runs the pieces that were added, which the runner must then scan in the same order. */
  public void run() {
    stops.clear();
    for (int dfa = firstGroup; dfa < machines.size(); dfa++) {
      run(dfa);
    }
    stops.sortDistinct();
    nextStop = 0;
    nextPiece = 0;
    clear();
  }

  /** Forgets the pieces that were added. */
  public void clear() {
    for (int piece = 0; piece < pieces; piece++) {
      flowOf(piece).latestPiece = NONE;
      flows[piece] = null;
      data[piece] = NO_DATA;
    }
    pieces = 0;
    flowCount = 0;
  }

  private void run(int dfa) {
    int firstStop = machines.get(dfa).firstReporting();
    int busy = 0;
    for (int nextFlow = 0; nextFlow < flowCount || busy > 0; ) {
      for (; busy < Lane.WIDTH && nextFlow < flowCount; busy++) {
        Flow flow = flowOf(firsts[nextFlow]);
        lanes[busy].dfa = dfa;
        lanes[busy].firstStop = firstStop;
        lanes[busy].state = flow.states[flow.slotOf(dfa)];
        load(busy, firsts[nextFlow++]);
      }
      step(busy);
      for (int i = busy - 1; i >= 0; i--) {
        if (!settle(i, dfa)) {
          Lane done = lanes[i];
          lanes[i] = lanes[--busy];
          pieceOfLane[i] = pieceOfLane[busy];
          lanes[busy] = done;
        }
      }
    }
  }

  private void step(int busy) {
    for (int i = 0; i < Lane.WIDTH; i++) {
      stepped[i] = lanes[Math.min(i, busy - 1)];
    }
    if (busy > 1) {
      transitions.run(stepped);
    } else {
      Lane lane = lanes[0];
      long stop =
          transitions.run(lane.dfa, lane.state, lane.data, lane.at, lane.to, lane.firstStop);
      lane.moveTo(Transitions.position(stop), Transitions.state(stop));
    }
  }

  /** Notes a lane's stop and gives it its flow's next piece when due; false if there is none. */
  private boolean settle(int index, int dfa) {
    Lane lane = lanes[index];
    int piece = pieceOfLane[index];
    if (lane.state >= lane.firstStop && lane.at > starts[piece]) {
      stops.add(
          (long) piece << 48
              | (long) (lane.at - starts[piece]) << 32
              | (long) (dfa - firstGroup) << 16
              | lane.state);
    }
    if (lane.at < lane.to) {
      return true;
    }
    if (following[piece] != NONE) {
      load(index, following[piece]);
      return true;
    }
    flowOf(piece).states[flowOf(piece).slotOf(dfa)] = lane.state;
    lane.data = NO_DATA;
    return false;
  }

  private void load(int index, int piece) {
    pieceOfLane[index] = piece;
    lanes[index].data = data[piece];
    lanes[index].at = starts[piece];
    lanes[index].to = ends[piece];
  }

  private Flow flowOf(int piece) {
    return Objects.requireNonNull(flows[piece]);
  }

  /** Reports what was found in the next piece, which is now the window's block. */
  void report(Hits hits) {
    for (; nextStop < stops.size() && stops.get(nextStop) >>> 48 == nextPiece; nextStop++) {
      long stop = stops.get(nextStop);
      machines
          .get(firstGroup + (char) (stop >>> 16))
          .report((char) stop, Window.START + (char) (stop >>> 32), hits);
    }
    nextPiece++;
  }

  /** Reports what holds because a flow ends. */
  void finish(Flow flow, Hits hits) {
    for (int dfa = firstGroup; dfa < machines.size(); dfa++) {
      machines.get(dfa).finish(flow.states[flow.slotOf(dfa)], Window.START, hits);
    }
  }
}
