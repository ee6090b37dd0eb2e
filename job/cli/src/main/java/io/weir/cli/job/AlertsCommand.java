package io.weir.cli.job;

import static java.util.Objects.requireNonNullElse;

import io.weir.cli.options.OutputOptions;
import io.weir.cli.print.AlertPrinter;
import io.weir.cli.print.Messages;
import io.weir.cli.print.Results;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.MalformedRecordException;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code weir alerts}. */
@Command(
    name = "alerts",
    description = "Print the job's alerts as they are committed.",
    footerHeading = "%nExamples:%n",
    footer = {
      "  weir alerts",
      "  weir alerts --from-beginning --idle-exit 5 > alerts.json",
      "  weir alerts --dead-letters --from-beginning"
    })
public final class AlertsCommand extends JobCommand {
  @Mixin private KafkaOptions kafka;
  @Mixin private OutputOptions output;

  @Option(names = "--from-beginning", description = "Start at the oldest alert, not at the next.")
  private boolean fromBeginning;

  @Option(
      names = "--idle-exit",
      paramLabel = "SECONDS",
      converter = Seconds.class,
      description = "End when nothing has come for this long.")
  private @Nullable Duration idleExit;

  @Option(
      names = "--dead-letters",
      description = "Print, as JSON, the records that the job could not decode.")
  private boolean deadLetters;

  private boolean unreadable;

  @Override
  int run() throws InterruptedException {
    if (deadLetters) {
      Results out = new Results();
      follow(
          kafka.topics().deadLetters(),
          value ->
              out.line(Contract.DEAD_LETTER.write(Contract.DEAD_LETTER.read(value), Format.JSON)),
          out::flush);
    } else {
      try (AlertPrinter printer = output.printer()) {
        follow(
            kafka.topics().alerts(),
            value -> printer.print(AlertFormat.read(value)),
            printer::flush);
      }
    }
    return unreadable ? 1 : 0;
  }

  private void follow(String topic, Consumer<byte[]> print, Runnable flush)
      throws InterruptedException {
    try (TopicReader reader = new TopicReader(kafka.connect(), topic);
        StopSignal stop = new StopSignal()) {
      if (!fromBeginning) {
        reader.fromEnd(0);
      }
      long lastNanos = System.nanoTime();
      while (!stop.given()
          && (idleExit == null
              || System.nanoTime() - lastNanos < idleExit.toNanos()
              || !reader.caughtUp())) {
        for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
          try {
            print.accept(requireNonNullElse(record.value(), new byte[0]));
          } catch (MalformedRecordException e) {
            unreadable = true;
            Messages.say(
                topic + "/" + record.partition() + "@" + record.offset() + ": " + e.reason());
          }
          lastNanos = System.nanoTime();
        }
        flush.run();
      }
    }
  }
}
