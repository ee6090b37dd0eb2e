package io.weir.cli.job;

import io.weir.cli.options.CommandFailure;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.flink.kafka.RuleClient;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.schemas.PackStatus;
import io.weir.schemas.RuleStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir rules list}. */
@Command(
    name = "list",
    description = "Show the packs and the disabled rules, as the job last reported them.",
    footerHeading = "%nExample:%n",
    footer = "  weir rules list --json")
final class RulesListCommand extends JobCommand {
  @Mixin private KafkaOptions kafka;

  @Option(names = "--json", description = "Print the job's last status as JSON.")
  private boolean json;

  @Override
  int run() throws InterruptedException {
    RuleStatus status =
        new RuleClient(kafka.connect(), kafka.topics())
            .latest()
            .orElseThrow(
                () ->
                    new CommandFailure(
                        "no job has reported on " + kafka.topics().status() + " yet"));
    Results out = new Results();
    if (json) {
      out.line(Contract.STATUS.write(status, Format.JSON));
    } else {
      print(status, out);
    }
    out.flush();
    return 0;
  }

  private static void print(RuleStatus status, Results out) {
    out.line(
        "rules version "
            + status.getVersion()
            + ": "
            + Messages.count(status.getRules(), "rule")
            + " in effect");
    int width =
        status.getPacks().stream().mapToInt(pack -> pack.getName().length()).max().orElse(0);
    for (PackStatus pack : status.getPacks()) {
      String padding = " ".repeat(width - pack.getName().length());
      out.line(
          "  "
              + pack.getName()
              + padding
              + "  "
              + Messages.count(pack.getRules(), "rule")
              + " in "
              + Messages.count(pack.getFiles(), "file"));
    }
    if (status.getDisabledCount() > 0) {
      int more = status.getDisabledCount() - status.getDisabled().size();
      out.line(
          "disabled: "
              + String.join(" ", status.getDisabled())
              + (more > 0 ? " and " + more + " more" : ""));
    }
  }
}
