package io.weir.cli.job;

import io.weir.flink.config.Setting;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.Topics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.setup.TopicSetup;
import io.weir.rules.model.LoadOptions;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The options that say where the job's topics are. */
final class KafkaOptions {
  @Spec(Spec.Target.MIXEE)
  private CommandSpec command;

  private @Nullable JobOptions options;

  @Spec
  void addFlags(CommandSpec mixin) {
    SettingFlags.addTo(mixin, Set.of(Setting.Scope.CLIENT));
  }

  private JobOptions options() {
    if (options == null) {
      options = SettingFlags.read(command).job();
    }
    return options;
  }

  Topics topics() {
    return options().topics;
  }

  /** How the job reads rules, going by the configuration, with these variables over its own. */
  LoadOptions loadOptions(Map<String, String> variables) {
    Map<String, String> all = new HashMap<>(options().variables);
    all.putAll(variables);
    return new LoadOptions(all);
  }

  /** The brokers, once they have answered and the topics exist. */
  KafkaAccess connect() throws InterruptedException {
    TopicSetup.forClient(options());
    return options().kafka;
  }
}
