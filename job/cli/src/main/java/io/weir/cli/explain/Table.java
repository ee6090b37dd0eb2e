package io.weir.cli.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rows of text under a title, for a terminal or a page.
 *
 * @param note a sentence on how to read it, or empty
 * @param rows a row may have one cell more than there are columns: a remark, shown beneath it
 */
record Table(String title, String note, List<Column> columns, List<List<String>> rows) {
  /** What a column holds decides how it is set. */
  enum Kind {
    TEXT,
    NUMBER,
    CODE
  }

  record Column(String name, Kind kind) {}

  List<String> toLines() {
    List<List<String>> all = new ArrayList<>();
    all.add(columns.stream().map(Column::name).toList());
    all.addAll(rows);
    int[] widths = new int[columns.size()];
    Arrays.setAll(widths, i -> all.stream().mapToInt(row -> row.get(i).length()).max().orElse(0));
    List<String> lines = new ArrayList<>(List.of("", note.isEmpty() ? title : title + ". " + note));
    for (List<String> row : all) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        String padding = " ".repeat(widths[i] - row.get(i).length());
        boolean right = columns.get(i).kind() == Kind.NUMBER;
        line.append("  ").append(right ? padding + row.get(i) : row.get(i) + padding);
      }
      lines.add(line.toString().stripTrailing());
      if (row.size() > widths.length) {
        lines.add(" ".repeat(widths[0] + 4) + row.get(widths.length));
      }
    }
    return lines;
  }
}
