package io.weir.rules.ids.inspect;

import io.weir.rules.family.Slot;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.Route;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;

/** The groups of all segments, by the occasion on which they are scanned. One for each thread. */
@SuppressWarnings("EnumOrdinal")
final class Prefilter {
  private static final int PLACES = Place.values().length;
  private static final int PROTOCOLS = AppProtocol.values().length;

  private static final AtomicLong SERIALS = new AtomicLong();

  /** Rules by number, which holds for the prefilter with that serial alone. */
  @SuppressWarnings("ArrayRecordComponent")
  record Standing(long serial, int[] onPackets, int[] onPayloads, int[] onStream) {}

  /** Lets a flow tell whose rule numbers it has kept, without keeping the rules alive. */
  final long serial = SERIALS.incrementAndGet();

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

  /** Offers the rules whose patterns are in some bytes. */
  void scan(Place place, boolean toServer, byte[] data, int offset, int length) {
    for (GroupScan scan : scans[cell(place, toServer, AppProtocol.UNKNOWN)]) {
      scan.scan(data, offset, length);
    }
  }

  /** Offers the rules without a pattern: those that need bytes, or those that need none. */
  void offerUnfiltered(Place place, boolean toServer, boolean onBytes) {
    for (GroupScan scan : scans[cell(place, toServer, AppProtocol.UNKNOWN)]) {
      if ((scan.view != null) == onBytes) {
        scan.offerUnfiltered();
      }
    }
  }

  /**
   * The rules without a pattern that the scene's direction of its flow calls for. They are looked
   * up once for each flow, in rounds of their own.
   */
  Standing standing(Scene scene) {
    Conversation.Side side = scene.flow.side(scene.toServer);
    Standing known = side.standing;
    if (known == null || known.serial() != serial) {
      boolean isTcp = scene.route().protocol() == Route.TCP;
      Place packets = isTcp ? Place.TCP_PACKET : Place.DATAGRAM;
      known =
          new Standing(
              serial,
              lookUp(scene, packets, false),
              lookUp(scene, packets, true),
              isTcp ? lookUp(scene, Place.STREAM, true) : Candidates.NONE);
      side.standing = known;
    }
    return known;
  }

  private int[] lookUp(Scene scene, Place place, boolean onBytes) {
    candidates.begin(scene.knownRoute());
    offerUnfiltered(place, scene.toServer, onBytes);
    return candidates.toArray();
  }

  private static int cell(Place place, boolean toServer, AppProtocol protocol) {
    return 2 * (protocol.ordinal() * PLACES + place.ordinal()) + (toServer ? 1 : 0);
  }
}
