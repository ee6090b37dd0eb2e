package io.weir.cli.job;

import io.weir.flink.config.ConfigException;
import io.weir.flink.config.Flags;
import io.weir.flink.config.Setting;
import io.weir.flink.config.Settings;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** The table of settings as a command's options. */
final class SettingFlags {
  private SettingFlags() {}

  /** Gives a command a flag for each setting of these scopes. */
  static void addTo(CommandSpec command, Set<Setting.Scope> scopes) {
    for (Setting setting : Setting.values()) {
      if (scopes.contains(setting.scope())) {
        boolean bare = setting.shape() == Setting.Shape.SWITCH;
        OptionSpec.Builder option =
            OptionSpec.builder(setting.flags().toArray(String[]::new))
                .description(setting.description())
                .userObject(setting);
        command.addOption(
            (bare
                    ? option.type(boolean.class)
                    : option.type(String[].class).paramLabel(setting.label()))
                .build());
      }
    }
  }

  /** The settings in force, once the command line has been parsed. A bad one is bad usage. */
  static Settings read(CommandSpec command) {
    Flags flags = new Flags();
    for (OptionSpec option : command.commandLine().getParseResult().matchedOptionsSet()) {
      if (option.userObject() instanceof Setting setting) {
        Object value = option.getValue();
        for (String text : value instanceof String[] all ? all : new String[] {value.toString()}) {
          flags.add(setting, text);
        }
      }
    }
    try {
      return Settings.load(flags, System.getenv());
    } catch (ConfigException e) {
      throw new ParameterException(command.commandLine(), e.getMessage(), e);
    }
  }
}
