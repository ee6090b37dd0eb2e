package io.weir.rules.ids.inspect;

import io.weir.rules.family.Slot;
import io.weir.traffic.app.AppProtocol;
import java.util.Arrays;
import java.util.List;

/** The groups of all segments, by the occasion on which they are scanned. One for each thread. */
@SuppressWarnings("EnumOrdinal")
final class Prefilter {
  private static final int PLACES = Place.values().length;
  private static final int PROTOCOLS = AppProtocol.values().length;

  final Candidates candidates;

  private final GroupScan[][] scans = new GroupScan[2 * PLACES * PROTOCOLS][0];

  Prefilter(List<Slot> slots) {
    candidates = new Candidates(slots);
    for (int slot = 0; slot < slots.size(); slot++) {
      RuleIndex index = (RuleIndex) slots.get(slot).compiled();
      for (Group group : index.groups()) {
        int cell = cell(group.key.place(), group.key.toServer(), group.key.protocol());
        GroupScan[] more = Arrays.copyOf(scans[cell], scans[cell].length + 1);
        more[more.length - 1] = new GroupScan(group, index, candidates.base(slot), candidates);
        scans[cell] = more;
      }
    }
  }

  GroupScan[] ofTransactions(boolean toServer, AppProtocol protocol) {
    return scans[cell(Place.TRANSACTION, toServer, protocol)];
  }

  /** Offers the rules that some bytes call for; without bytes, only those that need none. */
  void offer(Place place, boolean toServer, byte[] data, int offset, int length) {
    for (GroupScan scan : scans[cell(place, toServer, AppProtocol.UNKNOWN)]) {
      if (length > 0 || scan.view == null) {
        scan.offerUnfiltered();
        scan.scan(data, offset, length);
      }
    }
  }

  private static int cell(Place place, boolean toServer, AppProtocol protocol) {
    return 2 * (protocol.ordinal() * PLACES + place.ordinal()) + (toServer ? 1 : 0);
  }
}
