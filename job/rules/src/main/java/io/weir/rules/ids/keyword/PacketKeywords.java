package io.weir.rules.ids.keyword;

import static java.util.Map.entry;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.PacketHeader;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.LongPredicate;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/** The keywords that test one packet's IP, TCP and ICMP headers. */
final class PacketKeywords {
  private static final Map<Character, Integer> TCP_FLAGS =
      Map.ofEntries(
          entry('F', 0x01),
          entry('S', 0x02),
          entry('R', 0x04),
          entry('P', 0x08),
          entry('A', 0x10),
          entry('U', 0x20),
          entry('E', 0x40),
          entry('2', 0x40),
          entry('C', 0x80),
          entry('1', 0x80),
          entry('0', 0));
  private static final Map<Character, Integer> FRAGMENT_BITS = Map.of('M', 1, 'D', 2, 'R', 4);
  private static final Map<String, Integer> IP_OPTIONS =
      Map.ofEntries(
          entry("any", -1),
          entry("eol", 0),
          entry("nop", 1),
          entry("rr", 7),
          entry("ts", 68),
          entry("sec", 130),
          entry("lsrr", 131),
          entry("lsrre", 132),
          entry("esec", 133),
          entry("satid", 136),
          entry("ssrr", 137));
  private static final Map<String, Integer> IP_PROTOCOLS =
      Map.ofEntries(
          entry("icmp", 1),
          entry("igmp", 2),
          entry("ipencap", 4),
          entry("tcp", 6),
          entry("egp", 8),
          entry("udp", 17),
          entry("ipv6", 41),
          entry("rsvp", 46),
          entry("gre", 47),
          entry("esp", 50),
          entry("ah", 51),
          entry("ipv6-icmp", 58),
          entry("eigrp", 88),
          entry("ospf", 89),
          entry("pim", 103),
          entry("vrrp", 112),
          entry("l2tp", 115),
          entry("sctp", 132));

  private PacketKeywords() {}

  /** Compares a number of so many bits, which is negative where the packet lacks it. */
  static Keyword number(int bits, ToLongFunction<PacketHeader> field) {
    return (option, rule) -> {
      String text = option.value().replaceFirst("^(!?\\s*)[xX]", "$10x");
      LongPredicate test = Comparisons.read(option.with(text), rule.dialect, (1L << bits) - 1);
      require(
          rule,
          packet -> {
            long value = field.applyAsLong(packet);
            return value >= 0 && test.test(value);
          });
    };
  }

  static Keyword tcpNumber(ToLongFunction<PacketHeader> field) {
    return number(Integer.SIZE, packet -> packet.route().isTcp() ? field.applyAsLong(packet) : -1);
  }

  static void payloadSize(Option option, Draft rule) {
    LongPredicate test = Comparisons.read(option, rule.dialect, Integer.MAX_VALUE);
    rule.needsPacket = true;
    rule.conditions.add(facts -> facts.packet() != null && test.test(facts.payloadLength()));
  }

  static void tcpFlags(Option option, Draft rule) {
    List<Option> parts = option.parts();
    if (parts.size() > 2) {
      throw option.bad("takes the flags and, after one comma, those to ignore");
    }
    IntPredicate test = bitTest(parts.get(0), TCP_FLAGS, rule.dialect);
    // A rule can name eight flags, so the four reserved bits above them do not count.
    int ignored = parts.size() > 1 ? bitsOf(parts.get(1), TCP_FLAGS) : 0;
    require(rule, packet -> packet.route().isTcp() && test.test(packet.flags() & 0xff & ~ignored));
  }

  static void fragmentBits(Option option, Draft rule) {
    IntPredicate test = bitTest(option, FRAGMENT_BITS, rule.dialect);
    require(rule, packet -> packet.fragmentBits() >= 0 && test.test(packet.fragmentBits()));
  }

  /** Suricata takes IPv4's field as it is, in units of eight bytes; Snort counts bytes. */
  static void fragmentOffset(Option option, Draft rule) {
    int shift = rule.dialect.isSnort() ? 0 : 3;
    number(16, packet -> packet.fragmentOffset() >> (packet.route().source().isV6() ? 0 : shift))
        .read(option, rule);
  }

  /** That of ICMPv6's "packet too big", or -1. */
  static long mtuOf(PacketHeader packet) {
    Slice header = packet.transportHeader();
    boolean present = packet.route().source().isV6() && packet.icmpType() == 2;
    return present && header.length() >= 8 ? Bytes.u32(header.data(), header.offset() + 4) : -1;
  }

  static void ipOptions(Option option, Draft rule) {
    Integer type = IP_OPTIONS.get(option.unquoted().toLowerCase(Locale.ROOT));
    if (type == null) {
      throw option.bad("there is no IP option " + option.value());
    }
    require(rule, packet -> packet.hasIpOption(type));
  }

  static void ipProtocol(Option option, Draft rule) {
    String name = option.unquoted().replaceFirst("^[<>!=\\s]*", "");
    Integer known = IP_PROTOCOLS.get(name.toLowerCase(Locale.ROOT));
    String text = known == null ? option.value() : option.value().replace(name, known.toString());
    LongPredicate test = Comparisons.read(option.with(text), rule.dialect, 255);
    rule.routeTests++;
    rule.conditions.add(facts -> test.test(facts.route().protocol()));
  }

  static void sameIp(Option option, Draft rule) {
    option.requireNoValue();
    rule.conditions.add(facts -> facts.route().source().equals(facts.route().destination()));
  }

  private static void require(Draft rule, Predicate<PacketHeader> test) {
    rule.needsPacket = true;
    rule.conditions.add(
        facts -> {
          PacketHeader packet = facts.packet();
          return packet != null && test.test(packet);
        });
  }

  /**
   * Just these bits; with {@code +} at least them, {@code *} any of them, {@code !} not all, which
   * in Snort is none.
   */
  private static IntPredicate bitTest(
      Option option, Map<Character, Integer> letters, Dialect dialect) {
    String text = option.unquoted();
    int bits = bitsOf(option.with(text.replaceFirst("[+*!]", "")), letters);
    if (text.contains("+")) {
      return found -> (found & bits) == bits;
    } else if (text.contains("*")) {
      return found -> (found & bits) != 0;
    } else if (text.contains("!") && dialect.isSnort()) {
      return found -> (found & bits) == 0;
    }
    return text.contains("!") ? found -> (found & bits) != bits : found -> found == bits;
  }

  private static int bitsOf(Option option, Map<Character, Integer> letters) {
    if (option.value().isEmpty()) {
      throw option.bad("names no flag");
    }
    int bits = 0;
    for (int i = 0; i < option.value().length(); i++) {
      char letter = option.value().charAt(i);
      Integer bit = letters.get(Character.toUpperCase(letter));
      if (bit == null && letter != ' ') {
        throw option.bad("there is no flag " + letter);
      }
      bits |= bit == null ? 0 : bit;
    }
    return bits;
  }
}
