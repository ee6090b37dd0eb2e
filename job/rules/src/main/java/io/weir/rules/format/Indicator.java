package io.weir.rules.format;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import io.weir.rules.pattern.Boundary;
import io.weir.rules.pattern.Category;
import io.weir.rules.pattern.PatternRule;
import java.net.IDN;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a list that is a domain, an address, a hash, a URL or an e-mail address.
 *
 * @param text as it occurs in traffic: no longer defanged, its ASCII in lower case
 */
record Indicator(Type type, String text) {

  /** The types, each with what may not touch it. */
  enum Type {
    DOMAIN(Boundary.DOMAIN),
    EMAIL(Boundary.DOMAIN),
    /** A URL that ends with its host. */
    SITE(Boundary.DOMAIN),
    URL(Boundary.NONE),
    IPV4(Boundary.IPV4),
    IPV4_RANGE(Boundary.IPV4),
    IPV6(Boundary.IPV6),
    IPV6_RANGE(Boundary.IPV6),
    HASH(Boundary.WORD);

    private final Boundary boundary;

    Type(Boundary boundary) {
      this.boundary = boundary;
    }
  }

  private static final int LONGEST = 8192;
  private static final int LONGEST_DOMAIN = 253;

  /** MD5, SHA-1, and SHA-2 and SHA-3 in their sizes. */
  private static final Set<Integer> HASH_DIGITS = Set.of(32, 40, 56, 64, 96, 128);

  private static final Pattern FANGED = Pattern.compile("[\\[({](\\.|dot|@|at|:|://|/)[\\])}]");
  private static final Pattern SCHEME = Pattern.compile("^(?:h(?:xx|\\*\\*|__)p|(f)xp)(s?)(?=://)");
  private static final Pattern URL = Pattern.compile("[a-z][a-z0-9+.-]*://[^\\s/?#]+(\\S*)");
  private static final Pattern MAILBOX = Pattern.compile("[\\w.+%'-]+");
  private static final Pattern HEX = Pattern.compile("[0-9a-f]+");

  /** The indicator that an entry is, or null if it is other text. */
  static @Nullable Indicator parse(String entry) {
    if (entry.length() > LONGEST) {
      return null;
    }
    String text = refang(lowerCase(entry));
    String domain = domain(text);
    if (domain != null) {
      return new Indicator(Type.DOMAIN, domain);
    } else if (HASH_DIGITS.contains(text.length()) && HEX.matcher(text).matches()) {
      return new Indicator(Type.HASH, text);
    }
    Indicator address = Addresses.parse(text);
    return address != null ? address : parseCompound(text);
  }

  private static @Nullable Indicator parseCompound(String text) {
    Matcher url = URL.matcher(text);
    if (url.matches()) {
      return new Indicator(url.group(1).isEmpty() ? Type.SITE : Type.URL, text);
    }
    int at = text.indexOf('@');
    if (at > 0 && MAILBOX.matcher(text.substring(0, at)).matches()) {
      return domain(text.substring(at + 1)) == null ? null : new Indicator(Type.EMAIL, text);
    }
    int slash = text.indexOf('/');
    String site = slash < 0 ? text : text.substring(0, slash);
    String host = site.replaceFirst(":\\d{1,5}$", "");
    if (host.length() == text.length() || text.contains(" ")) {
      return null;
    } else if (domain(host) == null && !Addresses.isIpv4(host)) {
      return null;
    }
    return new Indicator(slash < 0 ? Type.SITE : Type.URL, text);
  }

  /** Matching ignores the case of ASCII alone, so other letters must stay as they are written. */
  private static String lowerCase(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      chars[i] = chars[i] < 0x80 ? Character.toLowerCase(chars[i]) : chars[i];
    }
    return new String(chars);
  }

  private static String refang(String text) {
    String plain = text;
    if (text.indexOf('[') >= 0 || text.indexOf('(') >= 0 || text.indexOf('{') >= 0) {
      plain =
          FANGED
              .matcher(text)
              .replaceAll(
                  found ->
                      switch (found.group(1)) {
                        case "dot" -> ".";
                        case "at" -> "@";
                        default -> "$1";
                      });
    }
    return plain.contains("://")
        ? SCHEME.matcher(plain).replaceFirst(it -> it.group(1) == null ? "http$2" : "ftp$2")
        : plain;
  }

  /** The name without a leading wildcard or a final dot; null if it is no domain. */
  private static @Nullable String domain(String text) {
    int start = text.startsWith("*.") ? 2 : text.startsWith(".") ? 1 : 0;
    int end = text.endsWith(".") ? text.length() - 1 : text.length();
    int labelStart = start;
    boolean ascii = true;
    for (int i = start; i < end; i++) {
      char c = text.charAt(i);
      if (c == '.' && i > labelStart) {
        labelStart = i + 1;
      } else if (!Character.isLetterOrDigit(c) && c != '-' && c != '_') {
        return null;
      }
      ascii &= c < 0x80;
    }
    if (labelStart == start || end - labelStart < 2 || end - start > LONGEST_DOMAIN) {
      return null;
    } else if (!Character.isLetter(text.charAt(labelStart))) {
      return null;
    }
    try {
      String name = text.substring(start, end);
      return ascii || !IDN.toASCII(name).isEmpty() ? name : null;
    } catch (IllegalArgumentException e) {
      return null;
    }
  }

  /** The rule for an entry, whether it is an indicator or other text. */
  static PatternRule rule(@Nullable Indicator indicator, String entry, String message) {
    RuleText.requireDecoded(entry);
    if (indicator == null) {
      return PatternRule.literal(
          entry, message, Category.LITERAL, entry.getBytes(UTF_8), false, Boundary.NONE);
    }
    String text = indicator.text;
    Boundary boundary = indicator.type.boundary;
    return switch (indicator.type) {
      case IPV6_RANGE -> throw new RuleException("range", "IPv6 ranges are not supported");
      case IPV4_RANGE -> regex(text, message, Addresses.rangeRegex(text), boundary);
      default ->
          PatternRule.literal(
              text, message, Category.INDICATOR, text.getBytes(UTF_8), true, boundary);
    };
  }

  private static PatternRule regex(String id, String message, String regex, Boundary boundary) {
    return new PatternRule(
            id, message, Category.INDICATOR, regex.getBytes(UTF_8), false, "", boundary, null)
        .checked(0);
  }

  /** The other ways that logs spell the indicator. */
  List<Indicator> otherSpellings() {
    Stream<String> others;
    if (type == Type.IPV6) {
      others = Stream.of(Addresses.shortestIpv6(text));
    } else if (type == Type.DOMAIN && text.chars().anyMatch(c -> c >= 0x80)) {
      others = Stream.of(IDN.toASCII(text), IDN.toUnicode(IDN.toASCII(text)));
    } else if (type == Type.DOMAIN && text.contains("xn--")) {
      others = Stream.of(IDN.toUnicode(text));
    } else {
      return List.of();
    }
    return others
        .distinct()
        .filter(it -> !it.equals(text))
        .map(it -> new Indicator(type, it))
        .toList();
  }
}
