package io.weir.cli.scan;

import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.engine.CompileOptions;
import io.weir.rules.LoadedRules;
import io.weir.rules.RuleSet;
import io.weir.rules.model.RuleFile;
import java.util.ArrayList;
import java.util.List;

/**
 * Rules ready to scan with.
 *
 * @param messages what the user was told while they loaded
 */
record PreparedRules(RuleSet rules, List<String> messages, Expectations expectations) {

  static PreparedRules compile(List<RuleFile> files, RuleOptions options) {
    CompileOptions how = options.compileOptions();
    List<String> messages = new ArrayList<>();
    LoadedRules loaded =
        options.load(
            files,
            message -> {
              Messages.say(message);
              messages.add(message);
            });

    return new PreparedRules(
        RuleSet.compile(loaded.rules(), how), messages, Expectations.of(loaded));
  }
}
