package io.weir.flink.config;

import io.weir.flink.config.Setting.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** Reads the {@code WEIR_} variables. */
final class Environment {
  /** Kubernetes sets these for every service, and one may well be named weir or weir-kafka. */
  private static final Pattern SERVICE_LINK =
      Pattern.compile(
          ".*_(SERVICE_(HOST|PORT\\w*)=.*|PORT_\\d+_(TCP|UDP)\\w*=.*|PORT=(tcp|udp)://.*)");

  private static final List<String> NO_SETTINGS =
      List.of("WEIR_LOG", "WEIR_JAVA_OPTS", "WEIR_CACHE_DIR", "WEIR_CLUSTER_DIR", "WEIR_BUILT");

  private Environment() {}

  static List<Given> read(Map<String, String> environment) {
    List<Given> given = new ArrayList<>();
    new TreeMap<>(environment)
        .forEach(
            (name, value) -> {
              if (name.startsWith("WEIR_")
                  && !value.isEmpty()
                  && !NO_SETTINGS.contains(name)
                  && !SERVICE_LINK.matcher(name + '=' + value).matches()) {
                read(name, value, given);
              }
            });
    return given;
  }

  private static void read(String name, String value, List<Given> given) {
    for (Setting setting : Setting.values()) {
      String own = setting.variable();
      if (setting.shape() == Shape.MAP ? name.startsWith(own) : name.equals(own)) {
        String entry = name.substring(own.length());
        given.add(
            new Given(
                setting,
                setting == Setting.VAR ? entry : dotted(entry),
                setting.shape() == Shape.PATHS ? List.of(value.split(",", -1)) : List.of(value),
                Given.Source.ENVIRONMENT,
                name));
        return;
      }
    }
    // The environment is shared with other programs, so only a near miss is surely a mistake.
    List<String> names =
        Arrays.stream(Setting.values())
            .filter(setting -> setting.shape() != Shape.MAP)
            .map(Setting::variable)
            .toList();
    Spelling.slipOf(name, names)
        .ifPresent(
            meant -> {
              throw new ConfigException(name, "unknown variable; did you mean " + meant + "?");
            });
  }

  /** The convention of Kafka's container image. */
  private static String dotted(String name) {
    return name.toLowerCase(Locale.ROOT).replace("___", "-").replace('_', '.').replace("..", "_");
  }
}
