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
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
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
        + ". A stream with no match under way keeps "
        + bytes(report.idleStateBytes())
        + (report.sets().size() == 1 ? "." : " at most for each set that scans it.");
  }

  /** The tables that have rows. */
  static List<Table> of(Report report, List<Trial> trials) {
    return Stream.of(
            ways(report),
            memory(report),
            sets(report),
            costs("Largest rules", "bytes", report.largest(), score -> number(Math.round(score))),
            costs("Busiest rules", "steps/byte", report.busiest(), Tables::twoDigits),
            layouts(report, trials))
        .filter(table -> !table.rows().isEmpty())
        .toList();
  }

  private static Table ways(Report report) {
    Map<String, List<Plan.Group>> byWay = new LinkedHashMap<>();
    for (SetReport set : report.sets()) {
      set.groups()
          .forEach(
              group -> byWay.computeIfAbsent(group.way(), way -> new ArrayList<>()).add(group));
    }
    List<List<String>> rows = new ArrayList<>();
    for (List<Plan.Group> groups : byWay.values()) {
      long states = sum(groups, Plan.Group::states);
      rows.add(
          List.of(
              groups.get(0).way(),
              number(sum(groups, Plan.Group::patterns)),
              number(sum(groups, Plan.Group::automata)),
              states == 0 ? "" : number(states),
              groups.get(0).description()));
    }
    List<Column> columns =
        List.of(text("way"), figure("patterns"), figure("automata"), figure("states"), text(""));
    return new Table("How the rules run", "", columns, rows);
  }

  private static Table memory(Report report) {
    Map<List<String>, List<Plan.Part>> alike = new LinkedHashMap<>();
    for (Plan.Part part : report.parts()) {
      alike
          .computeIfAbsent(List.of(part.name(), part.layout()), key -> new ArrayList<>())
          .add(part);
    }
    List<List<String>> rows = new ArrayList<>();
    for (List<Plan.Part> parts : alike.values()) {
      Plan.Part first = parts.get(0);
      rows.add(
          sizes(
              first.name(),
              first.layout(),
              sum(parts, Plan.Part::bytes),
              sum(parts, Plan.Part::tableBytes)));
    }
    List<String> names = rows.stream().map(row -> row.get(0)).toList();
    rows.sort(Comparator.comparingInt(row -> names.indexOf(row.get(0))));
    if (report.otherBytes() > 0) {
      rows.add(sizes("from patterns to rules", "", report.otherBytes(), report.otherBytes()));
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

  /** The sets, largest first; no rows where there is but one. */
  private static Table sets(Report report) {
    List<SetReport> sets = new ArrayList<>(report.sets().size() == 1 ? List.of() : report.sets());
    sets.sort(Comparator.comparingLong(set -> -sum(set.parts(), Plan.Part::bytes)));
    List<List<String>> rows = new ArrayList<>();
    for (SetReport set : sets) {
      long size = sum(set.parts(), Plan.Part::bytes);
      rows.add(
          List.of(
              set.name(),
              number(set.patterns()),
              number(sum(set.groups(), Plan.Group::states)),
              bytes(size),
              saving(size, sum(set.parts(), Plan.Part::tableBytes)),
              set.parts().stream()
                  .map(Plan.Part::layout)
                  .filter(name -> !name.isEmpty())
                  .collect(Collectors.joining(", "))));
    }
    List<Column> columns =
        List.of(
            text("set"),
            figure("patterns"),
            figure("states"),
            figure("size"),
            figure("saving"),
            text("layouts"));
    return new Table("Pattern sets", "Each is scanned apart.", columns, rows);
  }

  private static <T> long sum(List<T> items, ToLongFunction<T> figure) {
    return items.stream().mapToLong(figure).sum();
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
