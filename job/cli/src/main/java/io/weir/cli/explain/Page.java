package io.weir.cli.explain;

import io.weir.cli.explain.Table.Column;
import io.weir.rules.text.Printable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** A report as one HTML page, which has no script and loads nothing. */
final class Page {
  private final StringBuilder html = new StringBuilder();

  private Page() {}

  static String of(List<String> rules, List<String> inputs, Report report, List<Trial> trials) {
    Page page = new Page();
    String title = "Plan for " + String.join(", ", rules);
    page.html.append(
        """
        <!doctype html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
        """);
    page.element("title", title);
    page.html.append("<style>\n").append(style()).append("</style>\n<main>\n");
    page.element("h1", title);
    page.element("p", Tables.summary(report));
    page.plot(inputs, trials);
    page.table(Tables.layouts(report, trials));
    Tables.of(report, List.of()).forEach(page::table);
    return page.html.append("</main>\n</html>\n").toString();
  }

  private void plot(List<String> inputs, List<Trial> trials) {
    element("h2", inputs.isEmpty() ? "Size" : "Speed against size");
    note(
        inputs.isEmpty()
            ? "Name an input after the options to have each layout's speed measured on it."
            : "One thread on "
                + String.join(", ", inputs)
                + ". Up and left is better; the line joins the layouts that no other beats in both.");
    List<Trial> built = trials.stream().filter(trial -> trial.failure().isEmpty()).toList();
    html.append("<div class=\"wide\">\n");
    html.append(inputs.isEmpty() ? Plot.ofSizes(built) : Plot.ofSpeeds(built)).append("</div>\n");
  }

  private void table(Table table) {
    element("h2", table.title());
    if (!table.note().isEmpty()) {
      note(table.note());
    }
    List<Column> columns = table.columns();
    html.append("<div class=\"wide\"><table>\n<tr>");
    columns.forEach(column -> cell("th", column, column.name()));
    html.append("</tr>\n");
    for (List<String> row : table.rows()) {
      html.append("<tr>");
      for (int i = 0; i < columns.size(); i++) {
        cell("td", columns.get(i), row.get(i));
      }
      if (row.size() > columns.size()) {
        html.append("</tr>\n<tr class=\"remark\"><td></td><td colspan=\"");
        html.append(columns.size() - 1).append("\">");
        html.append(escape(row.get(columns.size()))).append("</td>");
      }
      html.append("</tr>\n");
    }
    html.append("</table></div>\n");
  }

  private void cell(String tag, Column column, String text) {
    String kind = column.kind().name().toLowerCase(Locale.ROOT);
    html.append("<%s class=\"%s\">%s</%s>".formatted(tag, kind, escape(text), tag));
  }

  private void note(String text) {
    html.append("<p class=\"note\">").append(escape(text)).append("</p>\n");
  }

  private void element(String tag, String text) {
    html.append("<%s>%s</%s>\n".formatted(tag, escape(text), tag));
  }

  static String escape(String text) {
    return Printable.of(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String style() {
    try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream("page.css"))) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
