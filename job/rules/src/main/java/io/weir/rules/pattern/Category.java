package io.weir.rules.pattern;

/** The category and severity of a pattern rule's alerts. The order is stored: add at the end. */
public enum Category {
  PATTERN("Pattern match", 3),
  LITERAL("Listed text", 3),
  INDICATOR("Indicator of compromise", 2),
  MALWARE("Malware signature", 1),
  SECRET("Leaked secret", 1);

  private final String label;
  private final int severity;

  Category(String label, int severity) {
    this.label = label;
    this.severity = severity;
  }

  String label() {
    return label;
  }

  int severity() {
    return severity;
  }
}
