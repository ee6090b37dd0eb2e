package io.weir.rules.format;

import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** A rule file as rows of cells, split at one separator. */
record Table(RuleText file, char separator) {
  private static final String SEPARATORS = ",;\t|";
  private static final int SAMPLE_LINES = 500;
  private static final Pattern EXCEL_HINT = Pattern.compile("\"?sep=.?\"?");

  /** A row and the line where it begins; cells are trimmed. */
  record Row(int line, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    long filled() {
      return cells.stream().filter(cell -> !cell.isEmpty()).count();
    }
  }

  /** The table with the separator that splits the most rows, and then into the most cells. */
  static Table of(RuleText file) {
    Table best = new Table(file, SEPARATORS.charAt(0));
    long bestScore = 0;
    for (int i = 0; i < SEPARATORS.length(); i++) {
      Table table = new Table(file, SEPARATORS.charAt(i));
      long score = 0;
      for (Row row : table.sample()) {
        score += row.cells().size() > 1 ? SAMPLE_LINES + row.cells().size() : 0;
        score +=
            row.cells().stream().anyMatch(cell -> Indicator.parse(cell) != null) ? SAMPLE_LINES : 0;
      }
      if (score > bestScore) {
        best = table;
        bestScore = score;
      }
    }
    return best;
  }

  /** The first rows, as far as they can be read. */
  List<Row> sample() {
    List<Row> rows = new ArrayList<>();
    int first = 0;
    while (first < file.lines().size() && isNoRow(file.lines().get(first))) {
      first++;
    }
    try {
      visit(
          file.lines().subList(0, Math.min(file.lines().size(), first + SAMPLE_LINES)), rows::add);
    } catch (RuleException e) {
      return rows;
    }
    return rows;
  }

  /** Visits each row that has content, while the visitor says true. */
  void forEachRow(Predicate<Row> visitor) {
    visit(file.lines(), visitor);
  }

  /** The cells of one line, such as a header inside a comment. */
  List<String> split(String line) {
    List<Row> rows = new Table(new RuleText(file.name(), List.of(line)), separator).sample();
    return rows.isEmpty() ? List.of() : rows.get(0).cells();
  }

  private void visit(List<String> lines, Predicate<Row> visitor) {
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(isNoRow(line) ? "" : line).append('\n'));
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(separator)
            .setIgnoreSurroundingSpaces(separator != '\t')
            .build();
    int line = 1;
    try (CSVParser parser = CSVParser.parse(text.toString(), format)) {
      for (Iterator<CSVRecord> records = parser.iterator(); records.hasNext(); ) {
        Row row = new Row(line, records.next().stream().map(RuleText::trim).toList());
        line = (int) parser.getCurrentLineNumber() + 1;
        if (row.filled() > 0 && !visitor.test(row)) {
          return;
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new RuleException(
          "syntax",
          "the quotes of the row at line " + line + " do not pair up; no later row was read");
    }
  }

  private static boolean isNoRow(String line) {
    String text = RuleText.trim(line);
    return text.isEmpty()
        || text.startsWith("#")
        || (text.length() < 8 && EXCEL_HINT.matcher(text).matches());
  }
}
