package io.weir.tests.layouts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;

/** A table of a page of the manual, where it stands between two comments that name it. */
public final class Markdown {
  private final StringBuilder text = new StringBuilder();

  /** All columns but the first are set right. */
  public Markdown(String... columns) {
    text.append("| ").append(String.join(" | ", columns)).append(" |\n|---|");
    text.append("--:|".repeat(columns.length - 1)).append('\n');
  }

  /** Adds a row from a format whose cells are parted by {@code " | "}. */
  public void row(String format, Object... values) {
    text.append("| ").append(String.format(Locale.ROOT, format, values)).append(" |\n");
  }

  void replaceIn(Path page, String name) throws IOException {
    replaceIn(page, name, toString());
  }

  /** Puts any text between the two comments. */
  public static void replaceIn(Path page, String name, String text) throws IOException {
    String before = Files.readString(page);
    String opening = "<!-- " + name + " -->\n";
    int from = before.indexOf(opening);
    int to = before.indexOf("<!-- /" + name + " -->");
    if (from < 0 || to < from) {
      throw new IOException(page + " has no table named " + name);
    }
    Files.writeString(page, before.substring(0, from) + opening + text + before.substring(to));
  }

  @Override
  public String toString() {
    return text.toString();
  }
}
