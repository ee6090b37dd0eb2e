package io.weir.engine.run;

import io.weir.engine.dfa.ClassTables;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import io.weir.engine.stream.Window;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the DFA groups that must see every byte, over a whole sheet and ahead of all else. One per
 * thread.
 */
final class Groups {
  /** The most that the caches of all products may take. */
  private static final int CACHE_BYTES = 2 << 20;

  private final List<Machine> machines;
  private final int firstGroup;
  private final Chains chains;
  private final Lanes lanes;
  private final StateCache.Room room = new StateCache.Room(CACHE_BYTES);

  /** None but in the default layout: any other was chosen to save memory. */
  private final List<Product> products = new ArrayList<>();

  private int nextStop;

  Groups(Program program, Sheet sheet) {
    machines = program.wiring().machines();
    firstGroup = program.wiring().sleepingDfas();
    chains = new Chains(sheet);
    lanes = new Lanes(program, chains);
    if (program.transitions() instanceof ClassTables tables) {
      int dfa = firstGroup;
      for (int groups : program.wiring().bundles()) {
        for (int end = dfa + groups; dfa < end; dfa = Math.min(end, dfa + Product.MOST)) {
          products.add(
              new Product(
                  tables, program.wiring(), chains, dfa, Math.min(end, dfa + Product.MOST), room));
        }
      }
    }
  }

  /** Notes whose the sheet's latest piece is. */
  void add(Flow flow) {
    chains.add(flow);
  }

  /** Forgets the pieces that were added. */
  void clear() {
    chains.clear();
  }

  /** Runs the pieces that were added, which must then be reported in order. */
  void run() {
    chains.stops.clear();
    for (int i = 0; i < products.size(); i++) {
      products.get(i).run(lanes);
    }
    for (int dfa = firstGroup; products.isEmpty() && dfa < machines.size(); dfa++) {
      lanes.run(dfa);
    }
    chains.stops.sortDistinct();
    nextStop = 0;
    clear();
  }

  /** Reports what was found in a piece, as if it were a window's block. */
  void report(int piece, Hits hits) {
    Longs stops = chains.stops;
    for (; nextStop < stops.size() && stops.get(nextStop) >>> 48 == piece; nextStop++) {
      long stop = stops.get(nextStop);
      machines
          .get(firstGroup + (char) (stop >>> 16))
          .report((char) stop, Window.START + (char) (stop >>> 32), hits);
    }
  }

  /** Reports what holds because a flow ends. */
  void finish(Flow flow, Hits hits) {
    for (int dfa = firstGroup; dfa < machines.size(); dfa++) {
      machines.get(dfa).finish(flow.states[flow.slotOf(dfa)], Window.START, hits);
    }
  }

  long cacheBytes() {
    return room.used();
  }
}
