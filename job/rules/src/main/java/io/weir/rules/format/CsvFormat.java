package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import io.weir.rules.format.Table.Row;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Indicators in the columns of a table, split by commas, semicolons, tabs or bars. */
public final class CsvFormat implements RuleFormat {
  private static final Set<String> EMPTY_CELLS = Set.of("", "-", "n/a", "N/A", "null", "NULL");

  /**
   * A separator that does not begin a remark, in a line that is not a hosts entry or ad-block rule.
   */
  private static final Pattern SPLIT =
      Pattern.compile(
          "(?!\\|\\||(?:0\\.0\\.0\\.0|127\\.0\\.0\\.1)\\h)(?:(?!\\h[#;]).){0,300}?[,;\t|](?!#)");

  @Override
  public String name() {
    return "csv";
  }

  @Override
  public boolean recognises(RuleText file) {
    if (file.extension().matches("[ct]sv") || Columns.choice(file) != null) {
      return true;
    }
    // Under another name, most lines must be rows with an indicator, and not one with a remark.
    long split = file.sample().filter(line -> SPLIT.matcher(line).lookingAt()).count();
    if (split == 0 || 2 * split < file.sample().count()) {
      return false;
    }
    List<Row> rows = Table.of(file).sample();
    long fitting =
        rows.stream().filter(row -> row.cells().size() > 1 && Columns.hasIndicator(row)).count();
    return fitting > 0 && 2 * fitting >= rows.size();
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    Table table = Table.of(file);
    Columns columns = Columns.of(table);
    String listed = ListFormat.message(file);
    table.forEachRow(
        row -> {
          if (row.line() < columns.firstLine()) {
            if (!row.cells().equals(columns.header())) {
              rules.note(
                  row.line(), "left out as a title: " + String.join(" ", row.cells()).strip());
            }
          } else if (!row.cells().equals(columns.header())) {
            readRow(row, columns, listed, rules);
          }
          return true;
        });
  }

  private static void readRow(Row row, Columns columns, String listed, RuleCollector rules) {
    String description = columns.description() < 0 ? "" : row.cell(columns.description());
    String message = EMPTY_CELLS.contains(description) ? listed : description;
    boolean empty = true;
    for (int column : columns.indicators()) {
      String cell = row.cell(column);
      if (!EMPTY_CELLS.contains(cell)) {
        empty = false;
        ListFormat.add(rules, row.line(), Indicator.parse(cell), cell, message);
      }
    }
    if (empty && Columns.hasIndicator(row)) {
      String reason = "the indicator's cell is empty, and another cell of the row holds one";
      rules.refuse(row.line(), new RuleException("ambiguous", reason));
    } else if (empty) {
      rules.note(row.line(), "left out, as the indicator's cell is empty");
    }
  }
}
