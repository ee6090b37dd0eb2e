package io.weir.cli.explain;

import static io.weir.cli.print.Messages.bytes;
import static io.weir.cli.print.Messages.count;
import static io.weir.cli.print.Messages.number;

import io.weir.cli.explain.Report.RuleCost;
import io.weir.cli.explain.Report.SetReport;
import io.weir.cli.explain.Table.Column;
import io.weir.cli.explain.Table.Kind;
import io.weir.cli.scan.Benchmark;
import io.weir.engine.Plan;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** A report in words and rounded figures. */
final class Tables {
  private static final int WIDEST_ID = 28;
  private static final int WIDEST_PATTERN = 48;

  private Tables() {}

  static String summary(Report report) {
    String saving = saving(report.automatonBytes(), report.tableBytes());
    return count(report.rules(), "rule")
        + " in "
        + bytes(report.automatonBytes())
        + (saving.isEmpty() ? "" : ", " + saving + " smaller than in plain tables")
        + "; "
        + bytes(report.idleStateBytes())
        + " of scan state for a flow with no match under way.";
  }

  /** The tables that have rows. */
  static List<Table> of(Report report, List<Trial> trials) {
    return Stream.of(
            ways(report),
            memory(report),
            costs("Largest rules", "bytes", report.largest(), score -> number(Math.round(score))),
            costs("Busiest rules", "steps/byte", report.busiest(), Tables::twoDigits),
            layouts(report, trials))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private static Table ways(Report report) {
    List<List<String>> rows = new ArrayList<>();
    for (SetReport set : report.sets()) {
      for (Plan.Group group : set.groups()) {
        rows.add(
            List.of(
                within(report, set, group.way()),
                number(group.patterns()),
                number(group.automata()),
                group.states() == 0 ? "" : number(group.states()),
                group.description()));
      }
    }
    List<Column> columns =
        List.of(text("way"), figure("patterns"), figure("automata"), figure("states"), text(""));
    return new Table("How the rules run", "", columns, rows);
  }

  private static Table memory(Report report) {
    List<List<String>> rows = new ArrayList<>();
    for (SetReport set : report.sets()) {
      for (Plan.Part part : set.parts()) {
        rows.add(
            sizes(
                within(report, set, part.name()), part.layout(), part.bytes(), part.tableBytes()));
      }
    }
    if (report.otherBytes() > 0) {
      rows.add(sizes("rule options", "", report.otherBytes(), report.otherBytes()));
    }
    rows.add(sizes("total", "", report.automatonBytes(), report.tableBytes()));
    List<Column> columns =
        List.of(text("part"), text("layout"), figure("size"), figure("as table"), figure("saving"));
    return new Table("Memory", "", columns, rows);
  }

  private static List<String> sizes(String name, String layout, long size, long asTable) {
    return List.of(
        name, layout, bytes(size), asTable == 0 ? "" : bytes(asTable), saving(size, asTable));
  }

  private static String within(Report report, SetReport set, String name) {
    return report.sets().size() == 1 ? name : set.name() + ": " + name;
  }

  private static Table costs(
      String title, String unit, List<RuleCost> costs, DoubleFunction<String> score) {
    List<List<String>> rows = new ArrayList<>();
    for (RuleCost cost : costs) {
      rows.add(
          List.of(
              score.apply(cost.score()),
              cut(cost.rule(), WIDEST_ID),
              cost.way(),
              cut(cost.pattern(), WIDEST_PATTERN),
              cost.hint()));
    }
    List<Column> columns =
        List.of(figure(unit), text("rule"), text("way"), new Column("pattern", Kind.CODE));
    return new Table(title, "What each adds, estimated from the rule.", columns, rows);
  }

  static Table layouts(Report report, List<Trial> trials) {
    boolean measured = trials.stream().anyMatch(trial -> trial.result() != null);
    List<Column> columns =
        new ArrayList<>(List.of(text("layout"), figure("size"), figure("saving")));
    if (measured) {
      columns.addAll(List.of(figure("MB/s"), figure("matches"), figure("flow state")));
    }
    columns.add(text(""));
    List<List<String>> rows = new ArrayList<>();
    for (Trial trial : trials) {
      List<String> row = new ArrayList<>(List.of(trial.layout()));
      if (trial.failure().isEmpty()) {
        row.addAll(List.of(bytes(trial.bytes()), saving(trial.bytes(), report.tableBytes())));
      }
      Benchmark.Result result = trial.result();
      if (result != null) {
        row.add(speed(trial.speed()));
        row.add(number(result.matches()));
        row.add(bytes(Math.round(result.flowStateBytes())));
      }
      while (row.size() < columns.size() - 1) {
        row.add("");
      }
      row.add(trial.chosen() ? "this plan" : trial.failure());
      rows.add(row);
    }
    return new Table("Layouts", "Each is forced wherever it applies.", columns, rows);
  }

  static String speed(double megabytesPerSecond) {
    return String.format(
        Locale.ROOT, megabytesPerSecond < 10 ? "%.1f" : "%,.0f", megabytesPerSecond);
  }

  /** Empty where there is none to speak of. */
  private static String saving(long size, long asTable) {
    double times = (double) asTable / size;
    return times < 1.05 ? "" : String.format(Locale.ROOT, times < 100 ? "%.1f×" : "%,.0f×", times);
  }

  private static String twoDigits(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(2)).toPlainString();
  }

  private static String cut(String text, int most) {
    return text.codePointCount(0, text.length()) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private static Column text(String name) {
    return new Column(name, Kind.TEXT);
  }

  private static Column figure(String name) {
    return new Column(name, Kind.NUMBER);
  }
}
