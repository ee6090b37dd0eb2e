package io.weir.cli.job;

import io.weir.cli.options.InputOptions;
import io.weir.cli.options.InputProblems;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Progress;
import io.weir.rules.input.InputProblem;
import io.weir.rules.input.Inputs;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code weir replay}. */
@Command(
    name = "replay",
    description = "Send captures, logs or records to the job's payload topic.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir replay day.pcap.gz",
      "  weir replay --speed 10 captures/",
      "  tail -F app.log | weir replay -b kafka:9092 -"
    })
public final class ReplayCommand extends JobCommand {
  @Spec private CommandSpec command;

  @Parameters(
      paramLabel = "INPUT",
      arity = "1..*",
      description = "A file, a folder, or - for standard input.")
  private List<String> arguments;

  @Mixin private KafkaOptions kafka;
  @Mixin private InputOptions input;

  @Option(
      names = "--speed",
      paramLabel = "N",
      description = "N times real time, by the records' own times. Default: full speed.")
  private double speed;

  @Option(
      names = "--keep-open",
      description = "Leave the flows of records open for a later replay.")
  private boolean keepOpen;

  @Override
  int run() throws InterruptedException {
    if (!(speed >= 0) || Double.isInfinite(speed)) {
      throw new ParameterException(command.commandLine(), "--speed must be a number above 0");
    }
    InputProblems problems = new InputProblems();
    Consumer<InputProblem> fromAnyThread =
        problem -> {
          synchronized (problems) {
            problems.accept(problem);
          }
        };
    List<String> inputs = Inputs.expand(arguments, problems);
    String topic = kafka.topics().payloads();
    Replay replay;
    try (KafkaOutlet outlet = new KafkaOutlet(kafka.connect(), topic, fromAnyThread);
        Progress progress = new Progress(Inputs.totalBytes(inputs))) {
      replay =
          new Replay(
              outlet,
              input.readOptions().withKeepOpen(keepOpen),
              speed,
              fromAnyThread,
              progress::update);
      replay.send(inputs);
    }
    boolean failed = problems.finish();
    Messages.say("replayed " + replay.summary() + " to " + topic);
    return failed ? 1 : 0;
  }
}
