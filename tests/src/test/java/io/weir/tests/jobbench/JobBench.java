package io.weir.tests.jobbench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The benchmarks of the whole job. Broker, job, sender and reader share this process. */
@Command(
    name = "job-bench",
    mixinStandardHelpOptions = true,
    description = "Measures the whole job, from Kafka to Kafka.")
public final class JobBench implements Callable<Integer> {
  private enum Row {
    TRAFFIC,
    LOGS,
    LATENCY,
    UPDATE,
    CHURN
  }

  @Parameters(
      paramLabel = "ROW",
      description = "traffic, logs, latency (with traffic), update or churn. Default: all.")
  private List<Row> rows = new ArrayList<>();

  @Option(
      names = "--data",
      paramLabel = "FOLDER",
      description = "Has patterns/, payloads/ and rules/et-open/. Default: generated data.")
  private Path data;

  @Option(names = "--parallelism", description = "Default: 2.")
  private int parallelism = 2;

  @Option(
      names = "--scale",
      description = "Multiplies the input; 1 writes 4 GB to the temporary folder. Default: 1.")
  private double scale = 1;

  @Option(names = "--rounds", description = "Of each throughput comparison. Default: 3.")
  private int rounds = 3;

  /** Prints a line for each row. */
  public static void main(String[] args) {
    System.setProperty("weir.log", "warn");
    System.exit(
        new CommandLine(new JobBench()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  private boolean wants(Row row) {
    return rows.isEmpty() || rows.contains(row);
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }

  private static void print(List<Throughput.Rate> rates, String... names) {
    for (int i = 0; i < names.length; i++) {
      Throughput.Rate rate = rates.get(i);
      print(
          "  %-30s %,9.0f a second, ratio %.2f; each takes %.1f us of CPU and raises %.2f alerts",
          names[i],
          rate.perSecond(),
          rate.perSecond() / rates.get(0).perSecond(),
          rate.cpuMicros(),
          rate.alerts());
    }
  }

  @Override
  public Integer call() throws Exception {
    Corpus corpus = data == null ? Corpus.generate() : Corpus.read(data);
    try (Rig rig = new Rig(parallelism)) {
      Throughput throughput = new Throughput(rig, corpus, scale, rounds);
      if (wants(Row.TRAFFIC) || wants(Row.LATENCY)) {
        List<Throughput.Rate> rates = throughput.traffic();
        print("traffic, 1,400-byte payloads:");
        print(rates, "no rules", "all literals", "the literals that never match");
        if (wants(Row.LATENCY)) {
          double load = rates.get(1).perSecond() / 2;
          double[] millis = new Latency(rig, corpus, scale).measure(load);
          print(
              "latency at %,.0f payloads/s: p50 %.0f ms, p99 %.0f ms, worst %.0f ms, of %,d alerts",
              load,
              millis[millis.length / 2],
              millis[millis.length * 99 / 100],
              millis[millis.length - 1],
              millis.length);
        }
      }
      if (wants(Row.LOGS)) {
        List<Throughput.Rate> rates = throughput.logs();
        print("log lines:");
        print(rates, "one domain", "all domains");
      }
      if (wants(Row.UPDATE)) {
        Updates.OneRule one = new Updates(rig, corpus).oneRule();
        print(
            "update: %,d rules in %,d ms, %,d bytes broadcast",
            one.rules(), one.whole().millis(), one.whole().bytes());
        print(
            "  one more, as its own pack: %,d ms, %,d bytes",
            one.asPack().millis(), one.asPack().bytes());
        print(
            "  one more, by pushing the whole pack again: %,d ms, %,d bytes",
            one.inPack().millis(), one.inPack().bytes());
      }
      if (wants(Row.CHURN)) {
        Updates.UnderLoad load = new Updates(rig, corpus).underLoad();
        print(
            "churn: %,d of %,d matches found across 100 updates, %d limits hit; heap in MB every 10: %s",
            load.found(), load.expected(), load.limits(), load.heapMegabytes());
        return load.found() == load.expected() ? 0 : 1;
      }
    }
    return 0;
  }
}
