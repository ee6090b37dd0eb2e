package io.weir.cli.print;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Counts alerts by name for a summary, in bounded memory. */
final class Tally {
  private static final int SHOWN = 5;
  private static final int MOST_NAMES = 100_000;

  private final Map<String, Long> counts = new HashMap<>();
  private long total;

  void add(String name) {
    total++;
    if (counts.size() < MOST_NAMES || counts.containsKey(name)) {
      counts.merge(name, 1L, Long::sum);
    }
  }

  void show(String title) {
    if (total == 0) {
      return;
    }
    List<Map.Entry<String, Long>> top =
        counts.entrySet().stream()
            .sorted(
                Map.Entry.<String, Long>comparingByValue()
                    .reversed()
                    .thenComparing(Map.Entry.comparingByKey()))
            .limit(SHOWN)
            .toList();
    Messages.line("");
    Messages.line(title);
    top.forEach(entry -> row(entry.getValue(), entry.getKey()));
    long rest = total - top.stream().mapToLong(Map.Entry::getValue).sum();
    if (rest > 0) {
      row(rest, "(others)");
    }
  }

  private static void row(long count, String name) {
    Messages.line(String.format(Locale.ROOT, "%,9d  %s", count, name));
  }
}
