package io.weir.cli.job;

import io.weir.cli.embedded.HandedSink;
import io.weir.cli.embedded.HandedSource;
import io.weir.cli.embedded.LocalFlink;
import io.weir.cli.options.InputProblems;
import io.weir.cli.print.AlertPrinter;
import io.weir.cli.print.Messages;
import io.weir.cli.print.OutputClosedException;
import io.weir.cli.print.Progress;
import io.weir.flink.WeirJob;
import io.weir.flink.control.RuleSource;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.AlertFormat;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.RuleChange;
import io.weir.rules.RuleLoader;
import io.weir.rules.format.ClamAvFormat;
import io.weir.rules.input.InputProblem;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.ReadOptions;
import io.weir.schemas.DeadLetter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.jspecify.annotations.Nullable;

/** The job's topology over files, from their first record to their last. */
record BoundedRun(
    JobOptions options,
    int parallelism,
    Map<String, String> flinkSettings,
    List<String> arguments,
    ReadOptions readOptions) {

  /** Scans with these packs and prints the alerts; gives the exit status. */
  int print(List<RuleChange> packs, AlertPrinter printer) throws IOException, InterruptedException {
    AtomicReference<@Nullable OutputClosedException> closed = new AtomicReference<>();
    Consumer<byte[]> print =
        value -> {
          try {
            printer.print(AlertFormat.read(value));
          } catch (OutputClosedException e) {
            closed.set(e);
            throw e;
          }
        };
    try (printer;
        HandedSink sink = new HandedSink(print)) {
      return run(
          RuleSource.of(options, packs),
          packs,
          results -> results.alerts().sinkTo(sink).name("print"));
    } catch (IOException e) {
      OutputClosedException cause = closed.get();
      if (cause != null) {
        throw cause;
      }
      throw e;
    }
  }

  /**
   * Scans with these packs, or with the control topic's if there are none, and writes the alerts to
   * their topic.
   */
  int publish(List<RuleChange> packs) throws IOException, InterruptedException {
    // The job never restarts, so nothing is repeated; transactions could fence a job that is
    // running.
    options.exactlyOnce = false;
    RuleSource rules =
        packs.isEmpty() ? RuleSource.current(options) : RuleSource.of(options, packs);
    int status = run(rules, packs, results -> WeirJob.publishAlerts(results, options));
    Messages.say("the alerts are on " + options.topics.alerts());
    return status;
  }

  private int run(RuleSource rules, List<RuleChange> packs, Consumer<WeirJob.Results> sink)
      throws IOException, InterruptedException {
    InputProblems problems = new InputProblems();
    List<String> inputs = Inputs.expand(arguments, problems);
    try (HandedSource source = new HandedSource();
        LocalFlink flink = new LocalFlink(parallelism, null, LocalFlink.ANY_PORT, flinkSettings);
        HandedSink refused = new HandedSink(value -> report(value, problems));
        Progress progress = new Progress(Inputs.totalBytes(inputs))) {
      StreamExecutionEnvironment env = flink.newEnvironment();
      WeirJob.Results results = WeirJob.buildBounded(env, source, rules, options);
      sink.accept(results);
      results.deadLetters().sinkTo(refused).name("refused");
      flink.submit(env);
      Replay replay =
          new Replay(
              outletTo(source),
              readOptions.withWholeFiles(areForWholeFiles(packs)),
              0,
              problem -> report(problem, problems),
              progress::update);
      // The reader has its own thread, so that a job that fails is not waited on for ever.
      Thread reader = new Thread(() -> feed(replay, inputs, source), "weir-input");
      reader.setDaemon(true);
      reader.start();
      try {
        flink.await();
      } finally {
        reader.interrupt();
      }
    }
    return problems.finish() ? 1 : 0;
  }

  /** As in {@code weir scan}, text is not cut into lines where every rule is a ClamAV signature. */
  private boolean areForWholeFiles(List<RuleChange> packs) {
    return !packs.isEmpty()
        && packs.stream()
            .flatMap(pack -> ((RuleChange.Replace) pack).files().stream())
            .flatMap(file -> RuleLoader.load(List.of(file), options.loadOptions()).files().stream())
            .allMatch(file -> file.format().equals(ClamAvFormat.NAME));
  }

  private static void feed(Replay replay, List<String> inputs, HandedSource source) {
    try {
      replay.send(inputs);
      source.end();
    } catch (InterruptedException | RuntimeException | Error e) {
      source.fail(e);
    }
  }

  private static void report(byte[] deadLetter, InputProblems problems) {
    DeadLetter letter = Contract.DEAD_LETTER.read(deadLetter);
    report(
        new InputProblem("record", letter.getOffset() + 1, "not scanned: " + letter.getReason()),
        problems);
  }

  private static void report(InputProblem problem, InputProblems problems) {
    synchronized (problems) {
      problems.accept(problem);
    }
  }

  private static Outlet outletTo(HandedSource source) {
    return new Outlet() {
      @Override
      public void send(Delivery delivery) throws InterruptedException {
        source.add(PayloadAvro.write(delivery));
      }

      @Override
      public void mark(String scope, long sequence) throws InterruptedException {
        send(Delivery.mark(scope, sequence, 0, 1));
      }

      @Override
      public void idle() throws InterruptedException {
        source.flush();
      }
    };
  }
}
