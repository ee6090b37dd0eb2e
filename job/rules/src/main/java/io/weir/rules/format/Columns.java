package io.weir.rules.format;

import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import io.weir.rules.format.Table.Row;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Where a table's indicators are.
 *
 * @param firstLine the line at which the rows below the titles and the header begin
 * @param header the headings; empty if there are none
 * @param description the column for the alerts' message, or -1
 */
record Columns(int firstLine, List<String> header, List<Integer> indicators, int description) {
  private static final int MOST_HEAD_ROWS = 12;

  /** Goes by {@code #column} after the file's name, else by the header, else by the cells. */
  static Columns of(Table table) {
    List<Row> rows = table.sample();
    String choice = choice(table.file());
    int headerAt = headerRow(rows, choice);
    int first = headerAt >= 0 ? headerAt + 1 : firstWithIndicator(rows);
    int firstLine = first < rows.size() ? rows.get(first).line() : Integer.MAX_VALUE;
    if (headerAt < 0 && first > 0 && rows.get(first - 1).filled() > 1) {
      headerAt = first - 1;
    }
    List<Row> body = rows.subList(first, rows.size());
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(1);
    List<String> header =
        headerAt >= 0 ? rows.get(headerAt).cells() : commentedHeader(table, firstLine);
    List<Integer> indicators =
        choice != null ? chosen(choice, header, width) : guessed(header, body, width);
    List<Integer> descriptions = where(header, Headings::isDescription);
    int description =
        descriptions.stream().filter(it -> !indicators.contains(it)).findFirst().orElse(-1);
    return new Columns(firstLine, header, indicators, description);
  }

  /** What follows {@code #} in the last part of the file's name. */
  static @Nullable String choice(RuleText file) {
    String name = file.name();
    int mark = name.lastIndexOf('#');
    return mark > name.lastIndexOf('/') + 1 && mark > name.lastIndexOf('.')
        ? name.substring(mark + 1)
        : null;
  }

  private static int headerRow(List<Row> rows, @Nullable String choice) {
    Predicate<String> isHeading =
        cell ->
            Headings.namesIndicators(cell)
                || (choice != null && !choice.matches("\\d+") && isNamed(cell, choice));
    int header = -1;
    for (int i = 0; i < Math.min(rows.size(), MOST_HEAD_ROWS); i++) {
      Row row = rows.get(i);
      if (hasIndicator(row)) {
        break;
      }
      // A title, or a row that groups the columns, has fewer cells than the header below it.
      boolean fuller = header < 0 || row.filled() > rows.get(header).filled();
      header = fuller && row.cells().stream().anyMatch(isHeading) ? i : header;
    }
    return header;
  }

  /** Rows before the first indicator are titles only if they are few, and the rest has some. */
  private static int firstWithIndicator(List<Row> rows) {
    int first = 0;
    while (first < rows.size() && !hasIndicator(rows.get(first))) {
      first++;
    }
    long rest = rows.stream().skip(first).filter(Columns::hasIndicator).count();
    return first <= MOST_HEAD_ROWS && first < rows.size() && rest == rows.size() - first
        ? first
        : 0;
  }

  /** Feeds often put their header in the last comment above the rows, as Zeek does. */
  private static List<String> commentedHeader(Table table, int firstLine) {
    List<String> lines = table.file().lines();
    for (int at = Math.min(firstLine - 2, lines.size() - 1); at >= 0; at--) {
      List<String> cells = table.split(lines.get(at).replaceFirst("^\\s*#+(fields)?\\s*", ""));
      if (cells.size() > 1 && cells.stream().anyMatch(Headings::namesIndicators)) {
        return cells;
      }
    }
    return List.of();
  }

  private static List<Integer> chosen(String choice, List<String> header, int width) {
    List<Integer> named = where(header, cell -> isNamed(cell, choice));
    if (named.isEmpty()) {
      named = where(width, column -> choice.equals(Integer.toString(column + 1)));
    }
    if (named.isEmpty()) {
      String all = names(where(width, column -> true), header);
      throw new RuleException("column", "there is no column " + choice + "; there are " + all);
    }
    return named;
  }

  private static List<Integer> guessed(List<String> header, List<Row> body, int width) {
    List<Integer> filled =
        where(width, at -> body.stream().anyMatch(row -> !row.cell(at).isEmpty()));
    List<Integer> holding = where(width, column -> holdsIndicators(body, column));
    List<Integer> general = where(header, Headings::isGeneral);
    if (general.size() > 1 && general.stream().anyMatch(holding::contains)) {
      general = general.stream().filter(holding::contains).toList();
    }
    List<Integer> typed = where(header, Headings::isTyped);
    if (general.size() == 1 && (holding.isEmpty() || holding.containsAll(general))) {
      return general;
    } else if (general.size() == 1) {
      throw ambiguous(
          "the column "
              + names(general, header)
              + " holds other text, and "
              + names(holding, header)
              + " indicators");
    } else if (typed.stream().anyMatch(holding::contains)) {
      return typed;
    } else if (holding.size() == 1) {
      return holding;
    } else if (filled.size() <= 1) {
      return filled;
    }
    String found =
        holding.isEmpty()
            ? "none of the columns " + names(filled, header) + " holds domains, addresses or hashes"
            : "the columns " + names(holding, header) + " all hold indicators";
    throw ambiguous(found);
  }

  private static RuleException ambiguous(String found) {
    return new RuleException(
        "ambiguous", found + "; choose one by adding #NAME or #NUMBER to the file's name after -r");
  }

  private static boolean holdsIndicators(List<Row> body, int column) {
    List<String> cells =
        body.stream().map(row -> row.cell(column)).filter(it -> !it.isEmpty()).toList();
    long count = cells.stream().filter(cell -> Indicator.parse(cell) != null).count();
    return count > 0 && 2 * count >= cells.size();
  }

  static boolean hasIndicator(Row row) {
    return row.cells().stream().anyMatch(cell -> Indicator.parse(cell) != null);
  }

  private static boolean isNamed(String heading, String name) {
    return Headings.plain(heading).equals(Headings.plain(name));
  }

  private static String names(List<Integer> columns, List<String> header) {
    return columns.stream()
        .map(at -> at < header.size() ? header.get(at) : Integer.toString(at + 1))
        .collect(Collectors.joining(", "));
  }

  private static List<Integer> where(List<String> header, Predicate<String> test) {
    return where(header.size(), column -> test.test(header.get(column)));
  }

  private static List<Integer> where(int width, IntPredicate test) {
    return IntStream.range(0, width).filter(test).boxed().toList();
  }
}
