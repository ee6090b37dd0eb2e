package io.weir.engine.run;

import io.weir.engine.dfa.Transitions;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Runs the DFAs and NFAs that are awake in a block. A trigger wakes one as far back as a match
 * through that trigger can begin; it runs past the trigger, and on until it rests. One per thread.
 */
final class Sleepers {
  private static final int ASLEEP = -1;

  /** The most that the caches of all NFAs may take. */
  private static final int CACHE_BYTES = 4 << 20;

  private final Transitions transitions;
  private final Machine[] machines;
  private final CachedNfa[] nfas;
  private final int dfas;
  private final int[] lookbacks;
  private final int[] anchored;
  private final int[] sleepless;
  private final Window window;
  private final Hits hits;

  /** How far each sleeper has read in this block, or ASLEEP. */
  private final int[] cursors;

  private final int[] dfaStates;
  private final StateCache.Room room = new StateCache.Room(CACHE_BYTES);

  /** The sleepers that have a cursor. */
  private final Longs woken = new Longs();

  Sleepers(Program program, Window window, Hits hits) {
    Wiring wiring = program.wiring();
    this.window = window;
    this.hits = hits;
    transitions = program.transitions();
    machines = wiring.machines().toArray(Machine[]::new);
    nfas = wiring.nfas().stream().map(nfa -> new CachedNfa(nfa, room)).toArray(CachedNfa[]::new);
    dfas = wiring.sleepingDfas();
    lookbacks = wiring.lookbacks();
    anchored = withLookback(Wiring.ANCHORED);
    sleepless = withLookback(Wiring.SLEEPLESS);
    cursors = new int[lookbacks.length];
    Arrays.fill(cursors, ASLEEP);

    dfaStates = new int[dfas];
  }

  private int[] withLookback(int lookback) {
    return IntStream.range(0, lookbacks.length)
        .filter(sleeper -> lookbacks[sleeper] == lookback)
        .toArray();
  }

  /** Whether only a trigger wakes any of them in a block that begins at this position. */
  boolean needTriggers(long position) {
    return sleepless.length == 0 && (position != 0 || anchored.length == 0);
  }

  long cacheBytes() {
    return room.used();
  }

  /** Takes up those that were awake when the flow's last block ended. */
  void load(Longs awake) {
    for (int at = 0; at < awake.size(); ) {
      int sleeper = (int) awake.get(at++);
      restart(sleeper, Window.START);
      if (sleeper < dfas) {
        dfaStates[sleeper] = (int) awake.get(at++);
      } else {
        at = nfas[sleeper - dfas].load(awake, at);
      }
    }
    if (window.origin + Window.START == 0) {
      for (int sleeper : anchored) {
        restart(sleeper, Window.START);
      }
    }
    for (int sleeper : sleepless) {
      if (cursors[sleeper] == ASLEEP) {
        restart(sleeper, window.floor);
      }
    }
  }

  void wakeNfa(int nfa, int end) {
    wake(dfas + nfa, end);
  }

  /** Runs a sleeper through a trigger that ends at {@code end}, no earlier than its last one. */
  void wake(int sleeper, int end) {
    int from = Math.max(end - lookbacks[sleeper], window.floor);
    if (cursors[sleeper] != ASLEEP) {
      run(sleeper, from, true);
    }
    if (cursors[sleeper] < from) {
      restart(sleeper, from);
    }
    run(sleeper, end, false);
  }

  private void restart(int sleeper, int from) {
    if (cursors[sleeper] == ASLEEP) {
      woken.add(sleeper);
    }
    cursors[sleeper] = from;
    boolean streamStart = window.origin + from == 0;
    if (sleeper < dfas) {
      dfaStates[sleeper] = streamStart ? machines[sleeper].initial() : machines[sleeper].idle();
    } else {
      nfas[sleeper - dfas].reset(streamStart);
    }
  }

  /** Runs all to the end of the block, and stores those that do not rest by then. */
  void store(Longs awake) {
    awake.clear();
    woken.sortDistinct();
    for (int i = 0; i < woken.size(); i++) {
      int sleeper = (int) woken.get(i);
      boolean maySleep = lookbacks[sleeper] != Wiring.SLEEPLESS;
      run(sleeper, window.end, maySleep);
      cursors[sleeper] = ASLEEP;
      if (!maySleep || !rests(sleeper)) {
        awake.add(sleeper);
        storeState(sleeper, awake);
      }
    }
    woken.clear();
  }

  private void storeState(int sleeper, Longs awake) {
    if (sleeper < dfas) {
      awake.add(dfaStates[sleeper]);
    } else {
      nfas[sleeper - dfas].store(awake);
    }
  }

  /** Reports what holds because the stream ends with the window. */
  void finish() {
    for (int i = 0; i < woken.size(); i++) {
      int sleeper = (int) woken.get(i);
      run(sleeper, window.end, false);
      cursors[sleeper] = ASLEEP;
      if (sleeper < dfas) {
        machines[sleeper].finish(dfaStates[sleeper], window.end, hits);
      } else {
        nfas[sleeper - dfas].finish(window.end, hits);
      }
    }
    woken.clear();
  }

  private boolean rests(int sleeper) {
    return sleeper < dfas
        ? machines[sleeper].rests(dfaStates[sleeper])
        : nfas[sleeper - dfas].rests();
  }

  /** What ends in the history was reported with an earlier block, and is not reported again. */
  private void run(int sleeper, int to, boolean untilRest) {
    int at = cursors[sleeper];
    if (at >= to || (untilRest && rests(sleeper))) {
      return;
    }
    if (sleeper >= dfas) {
      cursors[sleeper] =
          nfas[sleeper - dfas].run(window.bytes, at, to, untilRest, Window.START, hits);
      return;
    }
    Machine machine = machines[sleeper];
    int firstStop = untilRest ? machine.firstResting() : machine.firstReporting();
    int state = dfaStates[sleeper];
    do {
      long stop = transitions.run(sleeper, state, window.bytes, at, to, firstStop);
      at = Transitions.position(stop);
      state = Transitions.state(stop);
      if (state >= machine.firstReporting() && at > Window.START) {
        machine.report(state, at, hits);
      }
    } while (at < to && state >= machine.firstReporting());
    cursors[sleeper] = at;
    dfaStates[sleeper] = state;
  }
}
