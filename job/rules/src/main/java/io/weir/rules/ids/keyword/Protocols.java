package io.weir.rules.ids.keyword;

import static java.util.Map.entry;

import io.weir.rules.ids.rule.Header.Carrier;
import io.weir.traffic.app.AppProtocol;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The names of protocols in rules. */
final class Protocols {
  static final Map<String, Carrier> CARRIERS =
      Map.ofEntries(
          entry("ip", Carrier.IP),
          entry("pkthdr", Carrier.IP),
          entry("ipv4", Carrier.IPV4),
          entry("ip4", Carrier.IPV4),
          entry("ipv6", Carrier.IPV6),
          entry("ip6", Carrier.IPV6),
          entry("tcp", Carrier.TCP),
          entry("tcp-pkt", Carrier.TCP),
          entry("tcp-stream", Carrier.TCP),
          entry("udp", Carrier.UDP),
          entry("sctp", Carrier.SCTP),
          entry("icmp", Carrier.ICMP),
          entry("icmpv4", Carrier.ICMPV4),
          entry("icmpv6", Carrier.ICMPV6));

  private static final Map<String, List<AppProtocol>> APPLICATIONS =
      Map.ofEntries(
          entry("http", List.of(AppProtocol.HTTP)),
          entry("http1", List.of(AppProtocol.HTTP)),
          entry("http2", List.of(AppProtocol.HTTP2)),
          entry("dns", List.of(AppProtocol.DNS)),
          entry("tls", List.of(AppProtocol.TLS)),
          entry("ssl", List.of(AppProtocol.TLS)),
          entry("ssh", List.of(AppProtocol.SSH)),
          entry("smtp", List.of(AppProtocol.SMTP)),
          entry("ftp", List.of(AppProtocol.FTP)),
          entry("imap", List.of(AppProtocol.IMAP)),
          entry("smb", List.of(AppProtocol.SMB)),
          entry("netbios-ssn", List.of(AppProtocol.SMB)),
          entry("dcerpc", List.of(AppProtocol.DCERPC, AppProtocol.SMB)));

  private Protocols() {}

  /** The application protocols that a name covers; none if Weir does not recognise it. */
  static List<AppProtocol> named(String name) {
    return APPLICATIONS.getOrDefault(name.toLowerCase(Locale.ROOT), List.of());
  }
}
