package io.weir.rules.model;

import java.util.List;
import java.util.Map;

/**
 * What an alert says about its rule.
 *
 * @param rule the rule's id as its file gives it
 * @param number EVE's {@code signature_id}; see {@link #numberOf}
 * @param severity 1 is the most severe
 */
public record Signature(
    String rule,
    long number,
    int revision,
    String message,
    String category,
    int severity,
    List<String> references,
    Map<String, List<String>> metadata) {

  private static final int LONGEST_NUMBER = 18;

  /** The signature of a rule in a format without revisions, references or metadata. */
  public static Signature of(String rule, String message, String category, int severity) {
    return new Signature(rule, numberOf(rule), 1, message, category, severity, List.of(), Map.of());
  }

  /** A numeric id itself; for any other, a stable number from 2^30 up to 2^31. */
  public static long numberOf(String rule) {
    boolean numeric = !rule.isEmpty() && rule.length() <= LONGEST_NUMBER;
    for (int i = 0; numeric && i < rule.length(); i++) {
      numeric = rule.charAt(i) >= '0' && rule.charAt(i) <= '9';
    }
    return numeric ? Long.parseLong(rule) : (1 << 30) | ((rule.hashCode() * 0x9E3779B1) >>> 2);
  }
}
