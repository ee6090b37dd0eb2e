package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.Content;
import io.weir.rules.ids.match.Needle;
import io.weir.rules.ids.match.Whole;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Sides;
import io.weir.rules.ids.rule.View;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** The keywords that test a field of a transaction by themselves, with no content after them. */
final class FieldKeywords {
  private static final int TLS_1_3 = 0x0304;
  private static final Map<String, Integer> VERSIONS =
      Map.of(
          "sslv2", 0x0002, "sslv3", 0x0300, "1.0", 0x0301, "1.1", 0x0302, "1.2", 0x0303, "1.3",
          TLS_1_3);

  private FieldKeywords() {}

  /** The field must contain the text. */
  static Keyword containing(Buffer buffer, boolean caseless) {
    return (option, rule) -> {
      Needle text =
          new Needle(ContentKeywords.bytesOf(option.positive().unquoted(), option), caseless);
      rule.inspection.addOn(View.of(buffer), Content.anywhere(text, option.isNegated()), option);
    };
  }

  static void fileExtension(Option option, Draft rule) {
    String ending = "." + option.positive().unquoted().toLowerCase(Locale.ROOT);
    test(
        Buffer.FILE_NAME,
        name -> name.toString().toLowerCase(Locale.ROOT).endsWith(ending) != option.isNegated(),
        option,
        rule);
  }

  static void dnsOpcode(Option option, Draft rule) {
    LongPredicate test = Comparisons.read(option, rule.dialect, 255);
    test(Buffer.DNS_OPCODE, code -> test.test(numberIn(code)), option, rule);
  }

  /**
   * {@code tls.version} and {@code ssl_version}: any of the versions, or none if all are negated.
   */
  static void tlsVersion(Option option, Draft rule) {
    Set<Integer> wanted = new HashSet<>();
    Set<Integer> unwanted = new HashSet<>();
    for (Option part : option.parts()) {
      Option name = part.positive();
      Integer known = VERSIONS.get(name.value().toLowerCase(Locale.ROOT).replaceFirst("^tls", ""));
      (part.isNegated() ? unwanted : wanted)
          .add(known != null ? known : (int) name.number(0, 0xffff));
    }
    Predicate<Slice> test =
        bytes -> {
          int number = numberIn(bytes);
          // The drafts of TLS 1.3 count as it, and SSL 2 is written both ways round.
          int version = number >> Byte.SIZE == 0x7f ? TLS_1_3 : number == 0x0200 ? 2 : number;
          return (wanted.isEmpty() || wanted.contains(version) || wanted.contains(number))
              && !unwanted.contains(version);
        };
    test(Buffer.TLS_VERSION, test, option, rule);
  }

  /** Holds for a side's handshake, once that side has sent its hello. */
  static void tlsState(Option option, Draft rule) {
    switch (option.value()) {
      case "client_hello" -> rule.restrict(Sides.TO_SERVER, option);
      case "server_hello" -> rule.restrict(Sides.TO_CLIENT, option);
      default -> throw option.unsupported("the state '" + option.value() + "'");
    }
    test(Buffer.TLS_VERSION, version -> true, option, rule);
  }

  static void sshVersion(Option option, Draft rule) {
    String wanted = option.unquoted();
    Predicate<Slice> test =
        wanted.equals("2_compat")
            ? version -> version.is("1.99") || version.is("2") || version.startsWith("2.")
            : version -> version.toString().equals(wanted);
    test(Buffer.SSH_PROTO, test, option, rule);
  }

  static void sshSoftware(Option option, Draft rule) {
    test(Buffer.SSH_SOFTWARE, name -> name.toString().startsWith(option.unquoted()), option, rule);
  }

  private static void test(Buffer buffer, Predicate<Slice> test, Option option, Draft rule) {
    rule.inspection.addOn(View.of(buffer), new Whole(test), option);
  }

  private static int numberIn(Slice bytes) {
    int number = 0;
    for (int at = bytes.offset(); at < bytes.end(); at++) {
      number = number << Byte.SIZE | Bytes.u8(bytes.data(), at);
    }
    return number;
  }
}
