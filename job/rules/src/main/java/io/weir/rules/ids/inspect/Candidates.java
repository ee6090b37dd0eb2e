package io.weir.rules.ids.inspect;

import io.weir.rules.family.Slot;
import io.weir.rules.ids.match.Lead;
import io.weir.rules.ids.rule.Header;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.Route;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rules that are worth deciding on one occasion, each once. A rule goes by its number among
 * those of all segments. One for each thread.
 */
final class Candidates {
  static final int[] NONE = {};

  private final List<Slot> slots;

  /** By slot: the number of its first rule. */
  private final int[] bases;

  private final Header[] headers;
  private final long[] order;
  private final @Nullable ReadyRule[] ready;

  /** By rule: the last round in which it was offered; a masked rule has been offered for ever. */
  private final long[] offered;

  private long round;
  private @Nullable Route route;
  private int[] chosen = new int[64];
  private int size;

  Candidates(List<Slot> slots) {
    this.slots = slots;
    bases = new int[slots.size() + 1];
    for (int slot = 0; slot < slots.size(); slot++) {
      bases[slot + 1] = bases[slot] + slots.get(slot).rules().size();
    }
    int count = bases[slots.size()];
    headers = new Header[count];
    order = new long[count];
    ready = new ReadyRule[count];
    offered = new long[count];
    for (int slot = 0; slot < slots.size(); slot++) {
      RuleIndex index = (RuleIndex) slots.get(slot).compiled();
      for (int rule = 0, number = bases[slot]; number < bases[slot + 1]; rule++, number++) {
        headers[number] = index.header(rule);
        order[number] = index.order(rule);
        offered[number] = slots.get(slot).masked().get(rule) ? Long.MAX_VALUE : 0;
      }
    }
  }

  int base(int slot) {
    return bases[slot];
  }

  /** Begins a round for a route, or for a flow whose addresses are not known. */
  void begin(@Nullable Route next) {
    round++;
    route = next;
    size = 0;
  }

  long round() {
    return round;
  }

  @Nullable Route route() {
    return route;
  }

  /** Takes a rule unless it is masked, has been offered, or is for other endpoints. */
  void offer(int rule) {
    if (offered[rule] < round) {
      offered[rule] = round;
      if (route == null || headers[rule].mayMatch(route)) {
        append(rule);
      }
    }
  }

  /** Takes rules that an earlier round chose for the same route. */
  void keep(int[] rules) {
    for (int rule : rules) {
      if (offered[rule] < round) {
        offered[rule] = round;
        append(rule);
      }
    }
  }

  int size() {
    return size;
  }

  int[] toArray() {
    return size == 0 ? NONE : Arrays.copyOf(chosen, size);
  }

  /**
   * Drops the rules that a glance rules out: by their protocols, or because their lead is in none
   * of the payloads that end at {@code end} and begin at one of three places. Most rules without a
   * pattern go here.
   */
  void narrow(AppProtocol protocol, byte[] data, int first, int second, int third, int end) {
    int bit = ReadyRule.bitOf(protocol);
    int kept = 0;
    for (int i = 0; i < size; i++) {
      ReadyRule rule = get(i);
      Lead lead = rule.lead();
      if ((rule.protocols() & bit) != 0
          && (lead == null
              || lead.isIn(data, first, end)
              || (second != first && lead.isIn(data, second, end))
              || (third != second && lead.isIn(data, third, end)))) {
        chosen[kept++] = chosen[i];
      }
    }
    size = kept;
  }

  /** Puts the rules in the order of decision, by Shell's method: they are few, and often sorted. */
  void sort() {
    for (int gap = size / 8 + 1; ; gap = gap / 3 + 1) {
      for (int i = gap; i < size; i++) {
        int rule = chosen[i];
        int at = i;
        for (; at >= gap && order[chosen[at - gap]] > order[rule]; at -= gap) {
          chosen[at] = chosen[at - gap];
        }
        chosen[at] = rule;
      }
      if (gap == 1) {
        return;
      }
    }
  }

  ReadyRule get(int index) {
    ReadyRule parsed = ready[chosen[index]];
    return parsed != null ? parsed : parse(chosen[index]);
  }

  private ReadyRule parse(int rule) {
    int slot = 0;
    while (bases[slot + 1] <= rule) {
      slot++;
    }
    Slot home = slots.get(slot);
    ReadyRule parsed = ((RuleIndex) home.compiled()).ready(rule - bases[slot], home.rules());
    ready[rule] = parsed;
    return parsed;
  }

  private void append(int rule) {
    if (size == chosen.length) {
      chosen = Arrays.copyOf(chosen, 2 * size);
    }
    chosen[size++] = rule;
  }
}
