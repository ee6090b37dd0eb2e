package io.weir.cli.job;

import io.weir.cli.options.CommandFailure;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.flink.control.StatusText;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.rules.RuleChange;
import io.weir.schemas.PackStatus;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code weir rules} and its subcommands. */
@Command(
    name = "rules",
    description = "Change or list the rules of a running job.",
    subcommands = {
      RulesCommand.Push.class,
      RulesCommand.Remove.class,
      RulesCommand.Disable.class,
      RulesCommand.Enable.class,
      RulesListCommand.class
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir rules push rules/web",
      "  weir rules disable 2001 2002",
      "  weir rules list -b kafka:9092"
    })
public final class RulesCommand {

  /** Sends changes, and reports the job's word on each. */
  abstract static class Change extends JobCommand {
    @Mixin private KafkaOptions kafka;

    @Option(
        names = "--wait",
        paramLabel = "SECONDS",
        converter = Seconds.class,
        description = "How long to wait for the job's answer. Default: 120.")
    private Duration wait = Duration.ofMinutes(2);

    @Option(
        names = "--no-wait",
        description = "Only send; a job applies the update when it reads it.")
    private boolean noWait;

    @Option(names = "--json", description = "Print the job's answer as JSON.")
    private boolean json;

    /** What to send, checked as far as that can be done here. */
    abstract List<RuleChange> changes(KafkaOptions kafka) throws InterruptedException;

    @Override
    final int run() throws InterruptedException {
      List<RuleChange> changes = changes(kafka);
      RuleClient client = new RuleClient(kafka.connect(), kafka.topics());

      for (RuleChange change : changes) {
        if (noWait) {
          client.send(UUID.randomUUID().toString(), change);
          Messages.say("sent; 'weir rules list' shows when it is in effect");
        } else {
          Runnable slow = () -> Messages.say("sent; waiting for a job to compile and apply it");
          report(change, client.submit(change, wait, slow).orElseThrow(this::unanswered));
        }
      }
      return 0;
    }

    private CommandFailure unanswered() {
      return new CommandFailure(
          "no job answered in "
              + wait.toSeconds()
              + " s; the update stays on "
              + kafka.topics().control()
              + " and applies when a job reads it");
    }

    private void report(RuleChange change, RuleStatus status) {
      boolean applied = status.getOutcome() == StatusOutcome.APPLIED;
      Results out = new Results();
      if (json) {
        out.line(Contract.STATUS.write(status, Format.JSON));
      } else if (applied) {
        out.line(
            (change instanceof RuleChange.Replace push ? "pack " + push.pack() + ": " : "")
                + StatusText.of(status));
      }
      out.flush();
      if (!applied) {
        status.getProblems().forEach(Messages::say);
        throw new CommandFailure("the job rejected the update; nothing changed");
      }
    }
  }

  @Command(
      name = "push",
      description = "Add a pack of rules, or replace the pack of that name.",
      footerHeading = "%nExamples:%n",
      footer = {
        "  weir rules push domains.txt",
        "  weir rules push --skip-invalid --name et emerging-*.rules"
      })
  static final class Push extends Change {
    @Parameters(
        paramLabel = "PATH",
        arity = "1..*",
        description = "A rule file or folder; each makes a pack of its name.")
    private List<String> paths;

    @Option(
        names = {"--name", "--pack"},
        paramLabel = "PACK",
        description = "Make one pack of this name from all the paths.")
    private @Nullable String name;

    @Option(
        names = "--skip-invalid",
        description = "Go on without the rules that cannot be honoured.")
    private boolean skipInvalid;

    @Option(
        names = "--var",
        paramLabel = "NAME=VALUE",
        description = "A variable for the local check; the job uses those it was started with.")
    private Map<String, String> variables = new LinkedHashMap<>();

    @Override
    List<RuleChange> changes(KafkaOptions kafka) {
      return Packs.check(paths, name, skipInvalid, kafka.loadOptions(variables));
    }
  }

  @Command(
      name = "remove",
      description = "Remove packs.",
      footerHeading = "%nExample:%n",
      footer = "  weir rules remove domains.txt")
  static final class Remove extends Change {
    @Parameters(paramLabel = "PACK", arity = "1..*", description = "As 'weir rules list' names it.")
    private List<String> packs;

    @Override
    List<RuleChange> changes(KafkaOptions kafka) throws InterruptedException {
      List<String> known =
          new RuleClient(kafka.connect(), kafka.topics())
              .latest().stream()
                  .flatMap(status -> status.getPacks().stream())
                  .map(PackStatus::getName)
                  .toList();
      return packs.stream()
          .<RuleChange>map(pack -> new RuleChange.Remove(resolve(pack, known)))
          .toList();
    }

    /** The path that was pushed names its pack too, and so does the name without its ending. */
    private static String resolve(String given, List<String> known) {
      String name = known.contains(given) ? given : Packs.nameOf(given);
      List<String> longer =
          known.stream().filter(pack -> pack.replaceFirst("\\.[^.]*$", "").equals(name)).toList();
      return known.contains(name) ? name : longer.size() == 1 ? longer.get(0) : given;
    }
  }

  @Command(
      name = "disable",
      description = "Switch rules off; they stay off when their pack is pushed again.",
      footerHeading = "%nExample:%n",
      footer = "  weir rules disable 2001 2002")
  static final class Disable extends Change {
    @Parameters(
        paramLabel = "RULE",
        arity = "1..*",
        description = "A rule's id, as its alerts give it.")
    private List<String> ids;

    @Override
    List<RuleChange> changes(KafkaOptions kafka) {
      return List.of(new RuleChange.Disable(ids));
    }
  }

  @Command(
      name = "enable",
      description = "Switch disabled rules on again.",
      footerHeading = "%nExample:%n",
      footer = "  weir rules enable 2001")
  static final class Enable extends Change {
    @Parameters(paramLabel = "RULE", arity = "1..*", description = "A rule's id.")
    private List<String> ids;

    @Override
    List<RuleChange> changes(KafkaOptions kafka) {
      return List.of(new RuleChange.Enable(ids));
    }
  }
}
