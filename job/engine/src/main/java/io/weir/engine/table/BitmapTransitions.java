package io.weir.engine.table;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.packed.Bits;
import io.weir.engine.packed.PackedInts;
import java.util.List;

/**
 * The layouts {@code bitmap} and {@code merged}. A state has a failure pointer for its most
 * frequent successor and a bitmap of the other bytes. The bitmap leads to a narrow entry of the
 * state's indirection table, and that to a pointer in a transition table without repeats.
 *
 * <p>Merged states share one transition table. A pointer then names a merged state, and a label in
 * the indirection entry names one of the original states in it. {@code bitmap} is the case in which
 * nothing is merged and labels have no bits.
 */
public final class BitmapTransitions implements Transitions {
  /** The index of each DFA's state 0 in the arrays that have an entry for each state. */
  private final int[] bases;

  /** The width of a label in each DFA. */
  private final byte[] labelBits;

  private final Bitmaps bitmaps;
  private final PackedInts failures;

  /** For each state, the bit at which its indirection table starts. */
  private final PackedInts entryStarts;

  /** For each state, the width of an entry, label included. */
  private final PackedInts entryBits;

  /** For each state, where the transition table of its merged state starts. */
  private final PackedInts tableStarts;

  /** Entries: a label in the low bits, above it an index into the transition table. */
  private final byte[] entries;

  /** Transition tables. Without labels a pointer is a state, else an index into the members. */
  private final int[] pointers;

  /** The states of each merged state, in the order of their labels. */
  private final PackedInts members;

  private BitmapTransitions(BitmapPacker packer) {
    bases = packer.bases();
    labelBits = packer.labelBits();
    bitmaps = packer.bitmaps();
    failures = packer.failures();
    entryStarts = packer.entryStarts();
    entryBits = packer.entryBits();
    tableStarts = packer.tableStarts();
    entries = packer.entries();
    pointers = packer.pointers();
    members = packer.members();
  }

  private BitmapTransitions(Input in) {
    bases = in.ints();
    labelBits = in.bytes();
    bitmaps = Bitmaps.read(in);
    failures = PackedInts.read(in);
    entryStarts = PackedInts.read(in);
    entryBits = PackedInts.read(in);
    tableStarts = PackedInts.read(in);
    entries = in.bytes();
    pointers = in.ints();
    members = PackedInts.read(in);
  }

  /** Packs the layout {@code bitmap}. */
  public static BitmapTransitions pack(List<Dfa> dfas) {
    return new BitmapTransitions(new BitmapPacker(dfas, StateMerger::unmerged));
  }

  /** Packs the layout {@code merged}. */
  public static BitmapTransitions packMerged(List<Dfa> dfas) {
    return new BitmapTransitions(new BitmapPacker(dfas, StateMerger::smallest));
  }

  public static BitmapTransitions read(Input in) {
    return new BitmapTransitions(in);
  }

  @Override
  public long run(int dfa, int state, byte[] data, int from, int to, int firstStop) {
    int base = bases[dfa];
    int labelWidth = labelBits[dfa];
    int current = state;
    int at = from;
    do {
      int own = base + current;
      int index = bitmaps.indexOf(own, data[at++] & 0xff);
      if (index < 0) {
        current = failures.get(own);
      } else {
        int width = entryBits.get(own);
        int entry = Bits.get(entries, entryStarts.get(own) + (long) index * width, width);
        int pointer = pointers[tableStarts.get(own) + (entry >>> labelWidth)];
        current =
            labelWidth == 0 ? pointer : members.get(pointer + (entry & Bits.mask(labelWidth)));
      }
    } while (at < to && current < firstStop);
    return Transitions.stop(at, current);
  }

  @Override
  public long sizeInBytes() {
    return (long) Integer.BYTES * (bases.length + pointers.length)
        + labelBits.length
        + bitmaps.sizeInBytes()
        + failures.sizeInBytes()
        + entryStarts.sizeInBytes()
        + entryBits.sizeInBytes()
        + tableStarts.sizeInBytes()
        + entries.length
        + members.sizeInBytes();
  }

  @Override
  public void write(Output out) {
    out.ints(bases);
    out.bytes(labelBits);
    bitmaps.write(out);
    failures.write(out);
    entryStarts.write(out);
    entryBits.write(out);
    tableStarts.write(out);
    out.bytes(entries);
    out.ints(pointers);
    members.write(out);
  }
}
