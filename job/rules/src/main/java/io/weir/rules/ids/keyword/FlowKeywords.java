package io.weir.rules.ids.keyword;

import io.weir.rules.ids.rule.Facts;
import io.weir.rules.ids.rule.Sides;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.PacketHeader;
import java.util.List;
import java.util.Locale;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** The keywords that test the state, size and protocol of a flow. */
final class FlowKeywords {
  private FlowKeywords() {}

  static void flow(Option option, Draft rule) {
    for (Option part : option.parts()) {
      switch (part.value().toLowerCase(Locale.ROOT)) {
        case "to_server", "from_client" -> rule.restrict(Sides.TO_SERVER, option);
        case "to_client", "from_server" -> rule.restrict(Sides.TO_CLIENT, option);
        case "established" -> rule.conditions.add(Facts::isEstablished);
        case "not_established" -> rule.conditions.add(facts -> !facts.isEstablished());
        case "stateless" -> rule.conditions.add(facts -> true);
        case "only_stream" -> rule.needsStream = true;
        case "no_stream" -> rule.needsPacket = true;
        case "only_frag" -> rule.conditions.add(FlowKeywords::isReassembled);
        case "no_frag" -> rule.conditions.add(facts -> !isReassembled(facts));
        default -> throw option.bad("there is no setting '" + part.value() + "'");
      }
    }
  }

  static void streamSize(Option option, Draft rule) {
    List<Option> parts = option.parts();
    boolean snort3 = parts.get(0).value().matches(".*\\d.*");
    if (snort3 ? parts.size() > 2 : parts.size() != 3) {
      throw option.bad("takes a side, an operator and a size, as in server,<,100");
    }
    LongPredicate size =
        snort3
            ? Comparisons.read(parts.get(0), rule.dialect, Long.MAX_VALUE - 1)
            : Comparisons.of(parts.get(1), parts.get(2).number(0, Long.MAX_VALUE));
    String side = !snort3 ? parts.get(0).value() : parts.size() > 1 ? parts.get(1).value() : "both";
    Predicate<Facts> client = facts -> size.test(facts.streamSize(true));
    Predicate<Facts> server = facts -> size.test(facts.streamSize(false));
    Predicate<Facts> test =
        switch (side) {
          case "client", "to_server" -> client;
          case "server", "to_client" -> server;
          case "both" -> client.and(server);
          case "either" -> client.or(server);
          default -> throw option.bad("the side must be client, server, both or either");
        };
    rule.countsStream = true;
    rule.conditions.add(facts -> facts.route().isTcp() && test.test(facts));
  }

  /** Holds for no flow whose protocol is still open, negated or not. */
  static void protocol(Option option, Draft rule) {
    String name = option.positive().unquoted();
    List<AppProtocol> named =
        name.equals("failed") ? List.of(AppProtocol.OTHER) : Protocols.named(name);
    if (named.isEmpty()) {
      throw option.unsupported("the protocol '" + name + "'");
    }
    boolean negated = option.isNegated();
    rule.protocolTests++;
    rule.conditions.add(
        facts ->
            facts.protocol() != AppProtocol.UNKNOWN && named.contains(facts.protocol()) != negated);
  }

  /** A service that Weir does not recognise leaves the rule to its ports, as it does in Snort. */
  static void service(Option option, Draft rule) {
    for (Option part : option.parts()) {
      rule.services.addAll(Protocols.named(part.value()));
    }
  }

  static void bypass(Option option, Draft rule) {
    option.requireNoValue();
    rule.effects.add(Facts::bypass);
  }

  private static boolean isReassembled(Facts facts) {
    PacketHeader packet = facts.packet();
    return packet != null && packet.isReassembled();
  }
}
