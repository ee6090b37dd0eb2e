package io.weir.flink.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Finds the name that the user probably meant. */
final class Spelling {
  private static final int SLIP = 2;

  private Spelling() {}

  /** A name that is a slip of the hand away, which is evidence enough of a mistake. */
  static Optional<String> slipOf(String given, Collection<String> names) {
    return nearest(given, names).filter(name -> distance(given, name) <= SLIP);
  }

  /** Ends a message about an unknown name with a suggestion, if any name is like it. */
  static String suggestion(String given, Collection<String> names) {
    String plain = plain(given);
    return slipOf(given, names)
        .or(
            () ->
                nearest(
                    given,
                    names.stream()
                        .filter(name -> plain(name).contains(plain) || plain.contains(plain(name)))
                        .toList()))
        .or(() -> nearest(given, names).filter(name -> distance(given, name) <= plain.length() / 2))
        .map(name -> "; did you mean " + name + "?")
        .orElse("; docs/configuration.md lists the settings");
  }

  private static Optional<String> nearest(String given, Collection<String> names) {
    return names.stream().sorted().min(Comparator.comparingInt(name -> distance(given, name)));
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance().apply(plain(one), plain(other));
  }

  private static String plain(String name) {
    return name.toLowerCase(Locale.ROOT).replaceAll("[-_.]", "");
  }
}
