package io.weir.rules.ids.rule;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.packet.Route;
import java.util.List;

/**
 * Whose traffic a rule applies to.
 *
 * @param eitherWay whether source and destination may be swapped
 * @param services Snort's: the protocols in whose flows the ports do not matter
 */
public record Header(
    Carrier carrier,
    Ranges sources,
    Ranges sourcePorts,
    Ranges destinations,
    Ranges destinationPorts,
    boolean eitherWay,
    List<AppProtocol> services) {

  /** The IP protocols that a header can name. Stored by name. */
  public enum Carrier {
    IP,
    IPV4,
    IPV6,
    TCP,
    UDP,
    SCTP,
    ICMP,
    ICMPV4,
    ICMPV6;

    public boolean includesTcp() {
      return this == TCP || this == IP || this == IPV4 || this == IPV6;
    }

    boolean carries(Route route) {
      return switch (this) {
        case IP -> true;
        case IPV4 -> !route.source().isV6();
        case IPV6 -> route.source().isV6();
        case TCP -> route.protocol() == Route.TCP;
        case UDP -> route.protocol() == Route.UDP;
        case SCTP -> route.protocol() == Route.SCTP;
        case ICMP -> route.protocol() == Route.ICMP || route.protocol() == Route.ICMP6;
        case ICMPV4 -> route.protocol() == Route.ICMP;
        case ICMPV6 -> route.protocol() == Route.ICMP6;
      };
    }
  }

  /** Reads what {@link #writeTo} wrote. */
  public static Header read(Input in) {
    return new Header(
        Carrier.valueOf(in.text()),
        Ranges.read(in),
        Ranges.read(in),
        Ranges.read(in),
        Ranges.read(in),
        in.flag(),
        in.list(each -> AppProtocol.valueOf(each.text())));
  }

  public void writeTo(Output out) {
    out.text(carrier.name());
    List.of(sources, sourcePorts, destinations, destinationPorts).forEach(set -> set.writeTo(out));
    out.flag(eitherWay);
    out.list(services, (service, to) -> to.text(service.name()));
  }

  public Header withServices(List<AppProtocol> named) {
    return new Header(
        carrier, sources, sourcePorts, destinations, destinationPorts, eitherWay, named);
  }

  /** Whether a route of a flow with this protocol fits. */
  public boolean matches(Route route, AppProtocol protocol) {
    return fits(route, !services.isEmpty() && services.contains(protocol));
  }

  /** Whether a route fits, or will if its flow turns out to have one of the services. */
  public boolean mayMatch(Route route) {
    return fits(route, !services.isEmpty());
  }

  /** Whether a route's IP protocol fits, which is all that is known of a flow without addresses. */
  public boolean carries(Route route) {
    return carrier.carries(route);
  }

  private boolean fits(Route route, boolean anyPort) {
    return carrier.carries(route)
        && (fitsOneWay(route, anyPort) || (eitherWay && fitsOneWay(route.reversed(), anyPort)));
  }

  private boolean fitsOneWay(Route route, boolean anyPort) {
    return (anyPort
            || (destinationPorts.contains(route.destinationPort())
                && sourcePorts.contains(route.sourcePort())))
        && destinations.contains(route.destination())
        && sources.contains(route.source());
  }
}
