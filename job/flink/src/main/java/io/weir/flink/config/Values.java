package io.weir.flink.config;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** The value that wins for each setting, read as the type that is asked for. */
final class Values {
  private final Map<Setting, Map<String, Given>> winners = new EnumMap<>(Setting.class);

  /** A later value wins; the entries of a map win one by one. */
  void addAll(List<Given> given) {
    for (Given one : given) {
      winners.computeIfAbsent(one.setting(), s -> new LinkedHashMap<>()).put(one.entry(), one);
    }
  }

  /** Of two settings that exclude each other, keeps the one from the stronger source. */
  void either(Setting one, Setting other) {
    Given first = given(one).orElse(null);
    Given second = given(other).orElse(null);
    if (first != null && second != null) {
      if (first.source() == second.source()) {
        throw second.wrong("give " + one.key() + " or " + other.key() + ", not both");
      }
      winners.remove(first.source().compareTo(second.source()) < 0 ? one : other);
    }
  }

  Optional<Given> given(Setting setting) {
    return entries(setting).stream().findFirst();
  }

  Collection<Given> entries(Setting setting) {
    return winners.getOrDefault(setting, Map.of()).values();
  }

  /** The reader throws {@link IllegalArgumentException} with the reason for a bad value. */
  <T> Optional<T> read(Setting setting, Function<String, T> reader) {
    return given(setting).map(given -> read(given, given.value(), reader));
  }

  private static <T> T read(Given given, String text, Function<String, T> reader) {
    if (text.isBlank()) {
      throw given.wrong("has no value");
    }
    try {
      return reader.apply(text);
    } catch (IllegalArgumentException e) {
      throw given.wrong(String.valueOf(e.getMessage()));
    }
  }

  Optional<List<String>> list(Setting setting) {
    return list(setting, Function.identity());
  }

  Optional<List<String>> list(Setting setting, Function<String, String> reader) {
    boolean split = setting.shape() == Setting.Shape.LIST;
    return given(setting)
        .map(
            given -> {
              List<String> items = new ArrayList<>();
              for (String value : given.values()) {
                for (String item : split ? value.split(",", -1) : new String[] {value}) {
                  items.add(read(given, split ? item.strip() : item, reader));
                }
              }
              return items;
            });
  }

  Map<String, String> map(Setting setting) {
    Map<String, String> map = new LinkedHashMap<>();
    entries(setting).forEach(given -> map.put(given.entry(), given.value()));
    return map;
  }

  boolean isOn(Setting setting) {
    return read(
            setting,
            text ->
                switch (text.toLowerCase(Locale.ROOT)) {
                  case "true", "yes", "on", "1" -> true;
                  case "false", "no", "off", "0" -> false;
                  default -> throw new IllegalArgumentException("must be true or false");
                })
        .orElse(false);
  }

  Optional<Integer> number(Setting setting, int least, int most) {
    return read(
        setting,
        text -> {
          int number = text.matches("\\d{1,9}") ? Integer.parseInt(text) : -1;
          if (number < least || number > most) {
            throw new IllegalArgumentException("must be from " + least + " to " + most);
          }
          return number;
        });
  }

  <E extends Enum<E>> Optional<E> choice(Setting setting, E[] choices) {
    List<String> names =
        Arrays.stream(choices)
            .map(choice -> choice.name().toLowerCase(Locale.ROOT).replace('_', '-'))
            .toList();
    return read(
        setting,
        text -> {
          int index = names.indexOf(text.toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw new IllegalArgumentException(
                "'" + text + "' is not one of " + String.join(", ", names));
          }
          return choices[index];
        });
  }
}
