package io.weir.tests.bench;

import io.weir.rules.RuleSet;
import io.weir.rules.Segment;
import io.weir.tests.layouts.Markdown;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.zip.DeflaterOutputStream;

/** A deployment on paper, from measured figures. What lacks a figure is a dash. */
record Sizing(Map<String, Double> figures) {
  static final String PIPES_MICROS = "job.no-rules.us";
  static final String LITERALS_MICROS = "job.literals.us";
  static final String LITERALS_STATE = "literals.state";
  static final String LITERALS_STORED = "literals.stored";
  static final String IDS_SPEED = "ids.mb-per-s";
  static final String IDS_STATE = "ids.state";
  static final String IDS_STORED = "ids.stored";

  private static final double BYTES_PER_SECOND = 100e9 / 8;
  private static final double PAYLOAD = 1400;
  private static final double BUSY = 0.7;
  private static final double PARTITION_BYTES_PER_SECOND = 25e6;
  private static final double FLOWS = 10e6;
  private static final double KEY_AND_TIMER = 150;

  private record Column(double micros, double state, double stored) {
    double cores() {
      return Math.ceil(BYTES_PER_SECOND / PAYLOAD * micros / 1e6 / BUSY);
    }

    double partitions() {
      return cores() * Math.ceil(BYTES_PER_SECOND / PARTITION_BYTES_PER_SECOND / cores());
    }

    double allState() {
      return FLOWS * (state + KEY_AND_TIMER);
    }
  }

  /** The bytes of a rule set as the job stores it, which is deflated. */
  static long storedBytes(RuleSet rules) throws IOException {
    ByteArrayOutputStream stored = new ByteArrayOutputStream();
    try (OutputStream out = new DeflaterOutputStream(stored)) {
      for (Segment segment : rules.segments()) {
        out.write(segment.toBytes());
      }
    }
    return stored.size();
  }

  @Override
  public String toString() {
    Markdown table = new Markdown("", "from", "ids-literals", "IDS rules");
    row(
        table,
        "P, payloads a second",
        from("100 Gbit/s ÷ 8 ÷ %,.0f B", PAYLOAD),
        it -> BYTES_PER_SECOND / PAYLOAD);
    row(
        table,
        "T, µs of CPU a payload",
        from(
            "the job; for IDS rules, the job with no rules + %,.0f B at the capture's rate",
            PAYLOAD),
        Column::micros);
    row(table, "**C, cores**", from("P × T ÷ %.0f%% busy", 100 * BUSY), Column::cores);
    row(
        table,
        "**partitions**",
        from(
            "the least multiple of C with at most %.0f MB/s each",
            PARTITION_BYTES_PER_SECOND / 1e6),
        Column::partitions);
    row(table, "F, bytes a flow", "the inspector's state", Column::state);
    row(
        table,
        "**S, GB of state**",
        from("%,.0f open flows × (F + %.0f B of key and timer)", FLOWS, KEY_AND_TIMER),
        it -> it.allState() / 1e9);
    row(table, "R, MB of rules", "compiled and deflated", it -> it.stored() / 1e6);
    row(
        table,
        "**GB a full checkpoint**",
        "S + C × R",
        it -> (it.allState() + it.cores() * it.stored()) / 1e9);
    return table.toString();
  }

  private void row(Markdown table, String name, String from, Function<Column, Double> cell) {
    Column literals = new Column(get(LITERALS_MICROS), get(LITERALS_STATE), get(LITERALS_STORED));
    Column ids =
        new Column(get(PIPES_MICROS) + PAYLOAD / get(IDS_SPEED), get(IDS_STATE), get(IDS_STORED));
    table.row(
        "%s | %s | %s | %s",
        name, from, Report.number(cell.apply(literals)), Report.number(cell.apply(ids)));
  }

  private static String from(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  private double get(String name) {
    return figures.getOrDefault(name, Double.NaN);
  }
}
