package io.weir.rules.ids.inspect;

import io.weir.engine.Pattern;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Header;
import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Site;
import io.weir.rules.ids.rule.View;
import io.weir.traffic.app.AppProtocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Where a rule goes in the index: all that compiling needs of it. */
public final class Filing {
  /** A packet's start is scanned apart for the contents that can lie only there. */
  private static final int PACKET_START = 64;

  private static final int FEW_PORTS = 256;
  private static final View PAYLOAD = View.of(Buffer.PAYLOAD);

  /**
   * A rule's place in one group.
   *
   * @param pattern null if the rule is found by its header alone
   */
  record Entry(GroupKey key, @Nullable Pattern pattern, Set<Buffer> needs) {}

  final Header header;
  final long order;
  final List<Entry> entries = new ArrayList<>(1);

  public Filing(Meaning rule) {
    header = rule.header();
    order = rule.order();
    for (boolean toServer : new boolean[] {true, false}) {
      if (rule.sides().includes(toServer)) {
        file(rule, toServer, FastPattern.allOf(rule.looks(), toServer));
      }
    }
  }

  private void file(Meaning rule, boolean toServer, List<FastPattern> patterns) {
    Site site = rule.site();
    if (site == Site.FIRST_PACKET || site == Site.DETECTION) {
      add(rule, site == Site.DETECTION ? Place.DETECTION : Place.FIRST_PACKET, toServer, null);
      return;
    } else if (site == Site.TRANSACTION) {
      fileForTransactions(rule, toServer, patterns);
      return;
    }
    FastPattern best = FastPattern.best(patterns);
    if (site != Site.PACKET) {
      add(rule, Place.STREAM, toServer, worthLookingFor(best, patterns));
    }
    FastPattern early = FastPattern.best(patterns.stream().filter(Filing::isEarly).toList());
    FastPattern inPacket =
        worthLookingFor(early != null && !early.isCommon() ? early : best, patterns);
    if (site != Site.STREAM && header.carrier().includesTcp()) {
      add(rule, Place.TCP_PACKET, toServer, inPacket);
    }
    boolean mayBeDatagram =
        rule.protocols().isEmpty()
            || rule.protocols().contains(AppProtocol.DNS)
            || rule.protocols().contains(AppProtocol.DCERPC);
    if (header.carrier() != Header.Carrier.TCP && mayBeDatagram) {
      add(rule, Place.DATAGRAM, toServer, inPacket);
    }
  }

  /** A field is shorter than the bytes of its message, so it is the better place to look. */
  private void fileForTransactions(Meaning rule, boolean toServer, List<FastPattern> patterns) {
    FastPattern best =
        FastPattern.best(patterns.stream().filter(each -> !each.view().equals(PAYLOAD)).toList());
    best = best == null || best.isCommon() ? FastPattern.best(patterns) : best;
    if (best != null && best.isCommon() && best.view().buffer().isLong()) {
      FastPattern brief =
          FastPattern.best(patterns.stream().filter(it -> !it.view().buffer().isLong()).toList());
      best = brief != null ? brief : worthLookingFor(best, patterns);
    }
    for (AppProtocol protocol : rule.protocols()) {
      View view = best == null ? null : best.view();
      entries.add(
          new Entry(
              new GroupKey(Place.TRANSACTION, toServer, protocol, view, GroupKey.WHOLE),
              best == null ? null : best.toPattern(),
              Needs.of(rule, toServer)));
    }
  }

  /** Rather than stop often for a common content, try the rule if it is quick or seldom applies. */
  private @Nullable FastPattern worthLookingFor(@Nullable FastPattern best, List<FastPattern> all) {
    boolean fewPorts =
        Math.min(header.sourcePorts().size(), header.destinationPorts().size()) <= FEW_PORTS;
    boolean quick = !all.isEmpty() && all.get(0).content().reach() < GroupKey.WHOLE;
    return best != null && best.isCommon() && (fewPorts || quick) ? null : best;
  }

  private void add(Meaning rule, Place place, boolean toServer, @Nullable FastPattern pattern) {
    int reach =
        place != Place.STREAM && pattern != null && isEarly(pattern)
            ? PACKET_START
            : GroupKey.WHOLE;
    View view = rule.readsPayload() ? PAYLOAD : null;
    entries.add(
        new Entry(
            new GroupKey(place, toServer, AppProtocol.UNKNOWN, view, reach),
            pattern == null ? null : pattern.toPattern(),
            Set.of()));
  }

  private static boolean isEarly(FastPattern pattern) {
    return pattern.content().reach() <= PACKET_START;
  }
}
