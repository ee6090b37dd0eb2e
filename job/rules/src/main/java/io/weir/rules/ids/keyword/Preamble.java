package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.ids.rule.Header;
import io.weir.rules.ids.rule.Header.Carrier;
import io.weir.rules.ids.rule.Ranges;
import io.weir.traffic.app.AppProtocol;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * What a rule says before its options.
 *
 * @param text with its variables replaced
 * @param rank of the action: 0 for {@code pass}, whose rules are decided first
 * @param applications those that the protocol names, if it is not an IP protocol
 * @param negatesAddress whether an address has a {@code !}
 * @param isBare whether it has no addresses and ports at all, as Snort 3 allows
 */
public record Preamble(
    String text,
    int rank,
    String protocol,
    List<AppProtocol> applications,
    Header header,
    boolean negatesAddress,
    boolean isBare) {

  /** Weir only watches, so all but {@code pass} alert. */
  private static final Map<String, Integer> ACTIONS =
      Map.ofEntries(
          Map.entry("pass", 0),
          Map.entry("drop", 1),
          Map.entry("block", 1),
          Map.entry("reject", 2),
          Map.entry("rejectsrc", 2),
          Map.entry("rejectdst", 2),
          Map.entry("rejectboth", 2),
          Map.entry("react", 2),
          Map.entry("rewrite", 3),
          Map.entry("alert", 3));

  private static final int WORDS = 7;

  /** Whether a word is an action that Snort or Suricata knows. */
  public static boolean isAction(String word) {
    return ACTIONS.containsKey(word) || List.of("log", "sdrop", "config").contains(word);
  }

  /** Parses a header without variables. */
  public static Preamble parse(String text) {
    List<String> words = words(text);
    if (words.size() != 2 && words.size() != WORDS) {
      throw new RuleException(
          "header", "expected a header such as 'alert tcp any any -> any 80' before the options");
    }
    String action = words.get(0).toLowerCase(Locale.ROOT);
    Integer rank = ACTIONS.get(action);
    if (rank == null) {
      throw new RuleException("action", "the action '" + action + "' is not supported");
    }
    String protocol = words.get(1).toLowerCase(Locale.ROOT);
    List<AppProtocol> applications = Protocols.named(protocol);
    Carrier carrier = applications.isEmpty() ? Protocols.CARRIERS.get(protocol) : Carrier.IP;
    if (carrier == null) {
      throw new RuleException(
          "protocol " + protocol, "the protocol '" + protocol + "' is not supported");
    }
    if (words.size() < WORDS) {
      Ranges all = Ranges.ALL;
      Header header = new Header(carrier, all, all, all, all, false, List.of());
      return new Preamble(text, rank, protocol, applications, header, false, true);
    }
    String arrow = words.get(4);
    if (!arrow.equals("->") && !arrow.equals("<>")) {
      throw new RuleException("header", "the direction must be -> or <>, not " + arrow);
    }
    Header header =
        new Header(
            carrier,
            Lists.addresses(words.get(2)),
            Lists.ports(words.get(3)),
            Lists.addresses(words.get(5)),
            Lists.ports(words.get(6)),
            arrow.equals("<>"),
            List.of());
    boolean negates = words.get(2).contains("!") || words.get(5).contains("!");
    return new Preamble(text, rank, protocol, applications, header, negates, false);
  }

  /** Splits at spaces that are not in a list and do not follow a {@code !}. */
  private static List<String> words(String text) {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    int depth = 0;
    for (int at = 0; at <= text.length(); at++) {
      char c = at < text.length() ? text.charAt(at) : ' ';
      depth += c == '[' ? 1 : c == ']' ? -1 : 0;
      if (c > ' ' || (depth > 0 && at < text.length())) {
        word.append(c);
      } else if (!word.isEmpty() && word.charAt(word.length() - 1) != '!') {
        words.add(word.toString());
        word.setLength(0);
      }
    }
    if (depth != 0) {
      throw new RuleException("header", "the brackets in the header do not pair up");
    }
    return words;
  }
}
