package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.cli.embedded.LocalJob;
import io.weir.flink.control.StatusText;
import io.weir.flink.kafka.TopicReader;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.AlertFormat;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What rule updates cost a job that holds a large pack. */
record Updates(Rig rig, Corpus corpus) {
  private static final int TRIES = 5;
  private static final int UPDATES = 100;
  private static final int PAYLOADS_PER_SECOND = 5000;

  /**
   * From the first byte sent to the word that every subtask has switched, and what was broadcast.
   */
  record Cost(long millis, long bytes) {}

  /**
   * The pack's own push, then the median cost of one more rule: as a new pack, and inside the pack.
   */
  record OneRule(int rules, Cost whole, Cost asPack, Cost inPack) {}

  /** Matches of an unchanged rule, and the heap in use after every tenth update. */
  record UnderLoad(long expected, long found, long limits, List<Long> heapMegabytes) {}

  OneRule oneRule() throws Exception {
    JobOptions options = rig.newOptions();
    try (LocalJob job = rig.start(options)) {
      long start = System.nanoTime();
      RuleStatus whole = rig.push(options, "large", corpus.manyFiles());
      Cost first = new Cost((System.nanoTime() - start) / 1_000_000, whole.getBroadcastBytes());
      List<RuleFile> files = new ArrayList<>(corpus.manyFiles());
      int largest =
          files.indexOf(
              Collections.max(files, Comparator.comparingInt(file -> file.bytes().length)));
      List<Cost> asPack = new ArrayList<>();
      List<Cost> inPack = new ArrayList<>();
      for (int i = 0; i < TRIES; i++) {
        asPack.add(addOne(options, "small" + i, List.of(withRule(files.get(largest), "", 2 * i))));
        files.set(
            largest,
            withRule(
                files.get(largest), new String(files.get(largest).bytes(), ISO_8859_1), 2 * i + 1));
        inPack.add(addOne(options, "large", files));
      }
      return new OneRule(whole.getRules(), first, median(asPack), median(inPack));
    }
  }

  /** A file named like {@code model}, with the text and one more rule in its format. */
  private static RuleFile withRule(RuleFile model, String text, int number) {
    int id = 9_000_000 + number;
    String rule =
        model.name().endsWith(".rules")
            ? "alert tcp any any -> any any (msg:\"added\"; content:\"added-%d!\"; sid:%d;)"
            : "%d:/added-%d!/";
    return new RuleFile(
        model.name(), (text + "\n" + rule.formatted(id, id) + "\n").getBytes(ISO_8859_1));
  }

  private Cost addOne(JobOptions options, String pack, List<RuleFile> files)
      throws InterruptedException {
    Thread.sleep(1000);
    long start = System.nanoTime();
    RuleStatus status = rig.push(options, pack, files);
    if (status.getAdded() != 1) {
      throw new IllegalStateException("not one rule added: " + StatusText.of(status));
    }
    return new Cost((System.nanoTime() - start) / 1_000_000, status.getBroadcastBytes());
  }

  private static Cost median(List<Cost> costs) {
    return costs.stream()
        .sorted(Comparator.comparingLong(Cost::millis))
        .toList()
        .get(costs.size() / 2);
  }

  /** A match of the watched rule spans every two payloads of a flow, and so every update. */
  UnderLoad underLoad() throws Exception {
    JobOptions options = rig.newOptions();
    try (LocalJob job = rig.start(options);
        TopicReader alerts = new TopicReader(options.kafka, options.topics.alerts())) {
      rig.push(options, "large", corpus.manyFiles());
      rig.push(
          options,
          "watched",
          List.of(Rig.file("watched.txt", "watched:/<begun here,ended there>/")));
      Traffic traffic = new Traffic(corpus);
      AtomicLong expected = new AtomicLong();
      AtomicLong sent = new AtomicLong();
      AtomicBoolean done = new AtomicBoolean();
      Supplier<Payload> next =
          () -> {
            sent.incrementAndGet();
            expected.addAndGet(traffic.step() > 0 ? 1 : 0);
            return traffic.next("ended there>", "<begun here,");
          };
      CompletableFuture<Void> sending =
          CompletableFuture.runAsync(
              () -> {
                while (!done.get()) {
                  rig.sendSteadily(
                      options.topics.payloads(), PAYLOADS_PER_SECOND, PAYLOADS_PER_SECOND, next);
                }
              });
      List<Long> heap = update(options);
      done.set(true);
      sending.get();
      Rig.awaitPayloads(sent.get());
      long limits = Meters.sum("hits");
      job.close();
      Set<String> found = new HashSet<>();
      alerts.readToEnd(
          record -> {
            Alert alert = AlertFormat.read(record.value());
            if (alert.signature().rule().equals("watched")) {
              found.add(alert.flow() + '@' + alert.match().end());
            }
          });
      return new UnderLoad(expected.get(), found.size(), limits, heap);
    }
  }

  private List<Long> update(JobOptions options) throws InterruptedException {
    List<Long> heap = new ArrayList<>();
    for (int update = 1; update <= UPDATES; update++) {
      int number = update;
      String text =
          IntStream.range(0, 20)
              .mapToObj(i -> "u%d-%d:/changing-%d-%d\\d+;/\n".formatted(number, i, number, i))
              .collect(Collectors.joining());
      rig.push(options, "changing" + update % 10, List.of(Rig.file("changing.txt", text)));
      Thread.sleep(100);
      if (update % 10 == 0) {
        ManagementFactory.getMemoryMXBean().gc();
        heap.add(ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
      }
    }
    return heap;
  }
}
