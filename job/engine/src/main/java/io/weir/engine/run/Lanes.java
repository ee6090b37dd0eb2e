package io.weir.engine.run;

import io.weir.engine.dfa.Lane;
import io.weir.engine.dfa.Transitions;
import java.util.Arrays;

/**
 * Takes one DFA group over a sheet, in any layout. One stream keeps a processor waiting for each
 * load in turn, so several flows are stepped at once. One per thread.
 */
final class Lanes {
  private final Transitions transitions;
  private final Wiring wiring;
  private final Chains chains;
  private final Lane[] lanes = new Lane[Lane.WIDTH];
  private final Lane[] stepped = new Lane[Lane.WIDTH];
  private final int[] pieceOf = new int[Lane.WIDTH];
  private final int[] chainOf = new int[Lane.WIDTH];

  Lanes(Program program, Chains chains) {
    transitions = program.transitions();
    wiring = program.wiring();
    this.chains = chains;
    Arrays.setAll(lanes, unused -> new Lane());
  }

  void run(int dfa) {
    int busy = 0;
    for (int chain = 0; chain < chains.count() || busy > 0; ) {
      for (; busy < Lane.WIDTH && chain < chains.count(); busy++, chain++) {
        Flow flow = chains.flow(chain);
        lanes[busy].dfa = dfa;
        lanes[busy].firstStop = wiring.machines().get(dfa).firstReporting();
        lanes[busy].state = flow.states[flow.slotOf(dfa)];
        lanes[busy].data = chains.sheet.bytes();
        chainOf[busy] = chain;
        load(busy, chains.first(chain));
      }
      step(busy);
      for (int i = busy - 1; i >= 0; i--) {
        if (!settle(i, dfa)) {
          Lane done = lanes[i];
          lanes[i] = lanes[--busy];
          pieceOf[i] = pieceOf[busy];
          chainOf[i] = chainOf[busy];
          lanes[busy] = done;
        }
      }
    }
  }

  private void step(int busy) {
    if (busy > 1) {
      for (int i = 0; i < Lane.WIDTH; i++) {
        stepped[i] = lanes[Math.min(i, busy - 1)];
      }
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
    int piece = pieceOf[index];
    if (lane.state >= lane.firstStop && lane.at > chains.sheet.start(piece)) {
      chains.stop(piece, lane.at, dfa - wiring.sleepingDfas(), lane.state);
    }
    if (lane.at < lane.to) {
      return true;
    }
    if (chains.following(piece) != Chains.NONE) {
      load(index, chains.following(piece));
      return true;
    }
    Flow flow = chains.flow(chainOf[index]);
    flow.states[flow.slotOf(dfa)] = lane.state;
    return false;
  }

  private void load(int index, int piece) {
    pieceOf[index] = piece;
    lanes[index].at = chains.sheet.start(piece);
    lanes[index].to = chains.sheet.end(piece);
  }
}
