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
  private static final int FEW_PORTS = 256;
  private static final int SHORTEST_IN_FIELD = 4;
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
    FastPattern pattern = worthLookingFor(FastPattern.best(patterns), patterns);
    // One pass over a TCP packet serves the packet's rules and those of its stream.
    if (site != Site.PACKET || (pattern != null && header.carrier().includesTcp())) {
      add(rule, Place.STREAM, toServer, pattern);
    }
    if (site != Site.STREAM && pattern == null && header.carrier().includesTcp()) {
      add(rule, Place.TCP_PACKET, toServer, null);
    }
    boolean mayBeDatagram =
        rule.protocols().isEmpty()
            || rule.protocols().contains(AppProtocol.DNS)
            || rule.protocols().contains(AppProtocol.DCERPC);
    if (header.carrier() != Header.Carrier.TCP && mayBeDatagram) {
      add(rule, Place.DATAGRAM, toServer, pattern);
    }
  }

  /** A field is shorter than the bytes of its message, so it is the better place to look. */
  private void fileForTransactions(Meaning rule, boolean toServer, List<FastPattern> patterns) {
    FastPattern best =
        FastPattern.best(patterns.stream().filter(each -> !each.view().equals(PAYLOAD)).toList());
    boolean isTooShort = best == null || best.content().needle().length() < SHORTEST_IN_FIELD;
    best = isTooShort ? FastPattern.best(patterns) : best;
    if (best != null && best.isCommon() && best.view().buffer().isLong()) {
      FastPattern brief =
          FastPattern.best(patterns.stream().filter(it -> !it.view().buffer().isLong()).toList());
      best = brief != null ? brief : worthLookingFor(best, patterns);
    }
    for (AppProtocol protocol : rule.protocols()) {
      View view = best == null ? null : best.view();
      entries.add(
          new Entry(
              new GroupKey(Place.TRANSACTION, toServer, protocol, view),
              best == null ? null : best.pattern(),
              Needs.of(rule, toServer)));
    }
  }

  /** Rather than stop often for a common content, try the rule if it is quick or seldom applies. */
  private @Nullable FastPattern worthLookingFor(@Nullable FastPattern best, List<FastPattern> all) {
    boolean fewPorts =
        Math.min(header.sourcePorts().size(), header.destinationPorts().size()) <= FEW_PORTS;
    boolean quick = !all.isEmpty() && all.get(0).isNearStart();
    return best != null && best.isCommon() && (fewPorts || quick) ? null : best;
  }

  private void add(Meaning rule, Place place, boolean toServer, @Nullable FastPattern pattern) {
    View view = rule.readsPayload() ? PAYLOAD : null;
    entries.add(
        new Entry(
            new GroupKey(place, toServer, AppProtocol.UNKNOWN, view),
            pattern == null ? null : pattern.pattern(),
            Set.of()));
  }
}
