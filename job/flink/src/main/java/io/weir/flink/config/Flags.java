package io.weir.flink.config;

import io.weir.flink.config.Setting.Scope;
import io.weir.flink.config.Setting.Shape;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** The settings on a command line. */
public final class Flags {
  private final Map<Setting, List<String>> values = new EnumMap<>(Setting.class);

  /** Reads the arguments of the job jar, which has no other parser. */
  public static Flags parse(String... arguments) {
    Flags flags = new Flags();
    Deque<String> rest = new ArrayDeque<>(List.of(arguments));
    while (!rest.isEmpty()) {
      String[] parts = rest.remove().split("=", 2);
      if (!parts[0].startsWith("-")) {
        throw new ConfigException(
            "argument " + (arguments.length - rest.size()), "expected a flag such as --config");
      }
      Setting setting = settingOf(parts[0]);
      if (parts.length == 2) {
        flags.add(setting, parts[1]);
      } else if (setting.shape() == Shape.SWITCH) {
        flags.add(setting, "true");
      } else if (rest.isEmpty() || rest.element().startsWith("--")) {
        throw new ConfigException(parts[0], "expected " + setting.label());
      } else {
        flags.add(setting, rest.remove());
      }
    }
    return flags;
  }

  private static Setting settingOf(String flag) {
    List<String> known =
        Arrays.stream(Setting.values())
            .filter(setting -> setting.scope() != Scope.LOCAL)
            .map(setting -> "--" + setting.key())
            .toList();
    Setting setting =
        Setting.named(flag)
            .orElseThrow(
                () -> new ConfigException(flag, "unknown flag" + Spelling.suggestion(flag, known)));
    if (setting.scope() == Scope.LOCAL) {
      String instead = setting == Setting.RULES ? "; use 'weir rules push'" : "";
      throw new ConfigException(flag, "is for 'weir run', not for a cluster" + instead);
    }
    return setting;
  }

  /** Adds one use of a flag. */
  public void add(Setting setting, String value) {
    values.computeIfAbsent(setting, s -> new ArrayList<>()).add(value);
  }

  List<Given> given() {
    List<Given> given = new ArrayList<>();
    values.forEach(
        (setting, all) -> {
          String flag = "--" + setting.key();
          if (setting.shape() != Shape.MAP) {
            given.add(new Given(setting, "", all, Given.Source.FLAG, flag));
            return;
          }
          for (String pair : all) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2 || parts[0].isEmpty()) {
              throw new ConfigException(flag, "expected " + setting.label());
            }
            given.add(new Given(setting, parts[0], List.of(parts[1]), Given.Source.FLAG, flag));
          }
        });
    return given;
  }
}
