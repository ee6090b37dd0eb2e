package io.weir.rules.format;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** IP addresses and ranges as lists write them. */
final class Addresses {
  private static final String OCTET = "(?:25[0-5]|2[0-4][0-9]|1[0-9][0-9]|[1-9]?[0-9])";
  private static final Pattern IPV4 =
      Pattern.compile("(" + OCTET + "(?:\\." + OCTET + "){3})(?:/(3[0-2]|[12]?[0-9]))?");
  private static final Pattern IPV6 =
      Pattern.compile("([0-9a-f]{0,4}(?::[0-9a-f]{0,4}){2,7})(/\\d{1,3})?");
  private static final int IPV6_GROUPS = 8;

  private Addresses() {}

  static @Nullable Indicator parse(String text) {
    Matcher four = IPV4.matcher(text);
    if (four.matches()) {
      boolean single = four.group(2) == null || four.group(2).equals("32");
      return single
          ? new Indicator(Indicator.Type.IPV4, four.group(1))
          : new Indicator(Indicator.Type.IPV4_RANGE, text);
    }
    Matcher six = IPV6.matcher(text);
    if (!six.matches() || groups(six.group(1)).size() != IPV6_GROUPS) {
      return null;
    }
    boolean single = six.group(2) == null || six.group(2).equals("/128");
    return single
        ? new Indicator(Indicator.Type.IPV6, six.group(1))
        : new Indicator(Indicator.Type.IPV6_RANGE, text);
  }

  static boolean isIpv4(String text) {
    return IPV4.matcher(text).matches();
  }

  /** A regex for the addresses of a range such as {@code 10.8.0.0/14}. */
  static String rangeRegex(String range) {
    String[] parts = range.split("[./]", -1);
    int prefix = Integer.parseInt(parts[4]);
    StringJoiner regex = new StringJoiner("\\.", "\\b", "");
    for (int i = 0; i < 4; i++) {
      int count = 1 << Math.max(0, Math.min(8, 8 * (i + 1) - prefix));
      int lowest = Integer.parseInt(parts[i]) & -count;
      StringJoiner values = count == 1 ? new StringJoiner("") : new StringJoiner("|", "(?:", ")");
      for (int value = lowest; value < lowest + count; value++) {
        values.add(Integer.toString(value));
      }
      regex.add(count == 256 ? OCTET : values.toString());
    }
    return regex.toString();
  }

  /** The spelling of RFC 5952, which most programs write. */
  static String shortestIpv6(String address) {
    List<String> groups = groups(address);
    for (int zeros = IPV6_GROUPS; zeros >= 2; zeros--) {
      int at = Collections.indexOfSubList(groups, Collections.nCopies(zeros, "0"));
      if (at >= 0) {
        return String.join(":", groups.subList(0, at))
            + "::"
            + String.join(":", groups.subList(at + zeros, IPV6_GROUPS));
      }
    }
    return String.join(":", groups);
  }

  /** The groups without leading zeros; not eight of them if the text is no address. */
  private static List<String> groups(String address) {
    String[] halves = address.split("::", -1);
    List<String> groups = new ArrayList<>(split(halves[0]));
    if (halves.length == 2) {
      List<String> last = split(halves[1]);
      groups.addAll(
          Collections.nCopies(Math.max(1, IPV6_GROUPS - groups.size() - last.size()), "0"));
      groups.addAll(last);
    }
    return halves.length > 2 || groups.contains("") ? List.of() : groups;
  }

  private static List<String> split(String half) {
    return half.isEmpty()
        ? List.of()
        : Arrays.stream(half.split(":", -1)).map(it -> it.replaceFirst("^0+(?=.)", "")).toList();
  }
}
