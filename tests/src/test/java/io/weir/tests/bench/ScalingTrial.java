package io.weir.tests.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.rules.FlowInspector;
import io.weir.rules.FlowState;
import io.weir.rules.RuleSet;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.tests.layouts.RandomDomains;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.ref.Reference;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** The child of {@link ScalingSection}: the inspector on a stream that is never held in memory. */
final class ScalingTrial {
  static final int RECORD_BYTES = 400;
  private static final int RECORDS_A_MATCH = 100;

  private final byte[] text;
  private final byte[] match;
  private final Map<String, FlowState> flows = new HashMap<>();

  private ScalingTrial(Path input) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    Records.read(input).forEach(payload -> all.writeBytes(payload.bytes()));
    text = all.toByteArray();
    String domain = " " + RandomDomains.of(1).get(0);
    match = (domain + " ".repeat(RECORD_BYTES - domain.length())).getBytes(ISO_8859_1);
  }

  /**
   * Takes seconds of warm-up, a list of domains, the input, and the numbers of flows and records.
   */
  public static void main(String[] args) throws IOException {
    ScalingTrial trial = new ScalingTrial(Path.of(args[2]));
    long empty = liveBytes();
    long start = System.nanoTime();
    RuleSet rules = RuleLine.load(Path.of(args[1]));
    double compiling = (System.nanoTime() - start) / 1e9;
    FlowInspector inspector = FlowInspector.counting(rules);
    long warm = System.nanoTime() + (long) (1e9 * Double.parseDouble(args[0]));
    while (System.nanoTime() - warm < 0) {
      trial.feed(inspector, 1000, 10_000);
      trial.flows.clear();
    }
    start = System.nanoTime();
    trial.feed(inspector, Integer.parseInt(args[3]), Integer.parseInt(args[4]));
    double scanning = (System.nanoTime() - start) / 1e9;
    long heap = liveBytes() - empty;
    Reference.reachabilityFence(trial);
    Reference.reachabilityFence(inspector);
    new ObjectMapper()
        .writeValue(
            System.out, Map.of("compiling", compiling, "scanning", scanning, "heap", heap / 1e6));
  }

  private void feed(FlowInspector inspector, int flowCount, int records) throws IOException {
    long before = inspector.matches();
    for (int i = 1; i <= records; i++) {
      int at = (int) ((long) i * RECORD_BYTES % (text.length - RECORD_BYTES));
      byte[] data =
          i % RECORDS_A_MATCH == 0 ? match : Arrays.copyOfRange(text, at, at + RECORD_BYTES);
      String flow = Integer.toString(i % flowCount);
      inspector.add(
          flows.computeIfAbsent(flow, name -> new FlowState()),
          Payload.stream(flow, 0, data, Origin.UNKNOWN));
    }
    inspector.flush();
    Section.requireSame(
        "the planted domain", records / RECORDS_A_MATCH, inspector.matches() - before);
  }

  private static long liveBytes() {
    System.gc();
    return ManagementFactory.getMemoryPoolMXBeans().stream()
        .filter(pool -> pool.getType() == java.lang.management.MemoryType.HEAP)
        .mapToLong(pool -> pool.getCollectionUsage().getUsed())
        .sum();
  }
}
