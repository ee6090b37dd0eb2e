package io.weir.engine.run;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.fcq.Tables;
import io.weir.engine.nfa.BitNfa;
import java.util.List;

/**
 * The part of a compiled set that is the same in every layout.
 *
 * @param machines the DFAs: those that sleep, then the groups that see every byte
 * @param bundles for each bundle of those groups in turn, how many it has; they may run as one
 * @param lookbacks for each sleeper (the sleeping DFAs, then the NFAs): how many bytes before its
 *     trigger's end a match can begin, or {@link #ANCHORED} or {@link #SLEEPLESS}
 * @param lateIds in rising order, the patterns of which a match may be found after its end, and so
 *     in two blocks
 * @param history how many of its last bytes a flow keeps
 */
public record Wiring(
    List<Machine> machines,
    int[] bundles,
    List<BitNfa> nfas,
    int[] lookbacks,
    Tables tables,
    List<Confirmed> confirmed,
    Signals signals,
    int[] lateIds,
    int history) {

  /** Awake from the start of a stream until no match is under way, and never again. */
  public static final int ANCHORED = -1;

  /** Awake for the whole stream. */
  public static final int SLEEPLESS = -2;

  /** How many of the last DFAs see every byte. */
  public int groups() {
    int groups = 0;
    for (int size : bundles) {
      groups += size;
    }
    return groups;
  }

  /** Whether the set has more than literals. */
  boolean hasRegexes() {
    return signals.words().length + machines.size() + nfas.size() > 0;
  }

  int sleepingDfas() {
    return machines.size() - groups();
  }

  public long sizeInBytes() {
    return machines.stream().mapToLong(Machine::sizeInBytes).sum()
        + nfas.stream().mapToLong(BitNfa::sizeInBytes).sum()
        + confirmed.stream().mapToLong(each -> each.text().length + 8).sum()
        + tables.sizeInBytes()
        + 8L * signals.words().length
        + 4L * (bundles.length + lookbacks.length + lateIds.length);
  }

  public void write(Output out) {
    out.list(machines, Machine::write);
    out.ints(bundles);
    out.list(nfas, BitNfa::write);
    out.ints(lookbacks);
    tables.write(out);
    out.list(confirmed, Confirmed::write);
    signals.write(out);
    out.ints(lateIds);
    out.number(history);
  }

  public static Wiring read(Input in) {
    return new Wiring(
        in.list(Machine::read),
        in.ints(),
        in.list(BitNfa::new),
        in.ints(),
        Tables.read(in),
        in.list(Confirmed::read),
        Signals.read(in),
        in.ints(),
        in.integer());
  }
}
