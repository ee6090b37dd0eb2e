package io.weir.rules.family;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/**
 * One family's segments in one rule set. The current ones hold every rule once. A stream that is
 * open while segments merge stays on the retired ones, where its partial matches are.
 *
 * @param sequence the rule set's number, which grows with each update and each merge
 */
public record Lineup(long sequence, List<Slot> slots) {

  /**
   * The segments that an open stream goes on with; together they hold every rule once.
   *
   * @param outlived whether the stream had to start afresh on rules that it was already scanned for
   */
  public record Continuation(List<Slot> slots, boolean outlived) {}

  /** The segments for a new stream, or for a buffer that is scanned whole. */
  public List<Slot> current() {
    return slots.stream().filter(slot -> !slot.retired()).toList();
  }

  /** For a stream that was last scanned under rule set {@code since}, with these segments. */
  public Continuation continueFrom(long since, Collection<SlotKey> held) {
    List<Slot> chosen = new ArrayList<>();
    slots.stream().filter(slot -> held.contains(slot.key())).forEach(chosen::add);
    List<Slot> widestFirst = new ArrayList<>(slots);
    widestFirst.sort(
        Comparator.comparingLong((Slot slot) -> slot.key().first() - slot.key().last())
            .thenComparing(Slot::retired));
    fillGaps(chosen, widestFirst.stream().filter(slot -> slot.key().first() > since).toList());
    int withoutLoss = chosen.size();
    fillGaps(chosen, widestFirst);
    return new Continuation(chosen, chosen.size() > withoutLoss);
  }

  private static void fillGaps(List<Slot> chosen, List<Slot> candidates) {
    for (Slot candidate : candidates) {
      if (chosen.stream().noneMatch(slot -> slot.key().overlaps(candidate.key()))) {
        chosen.add(candidate);
      }
    }
  }
}
