package io.weir.rules.ids;

import io.weir.rules.family.RuleText;
import io.weir.rules.ids.keyword.Preamble;
import java.util.ArrayList;
import java.util.List;

/** Splits a rule file into rules and other statements, some of which span lines. */
final class Statements {

  /**
   * One statement on one line.
   *
   * @param line where it begins, from 1
   * @param indent how many characters of that line precede it
   */
  record Statement(int line, int indent, String text) {
    String firstWord() {
      return wordOf(text);
    }
  }

  private Statements() {}

  /** A line goes on after a backslash or, as Snort 3 has it, until a rule's last parenthesis. */
  static List<Statement> of(RuleText file) {
    List<Statement> statements = new ArrayList<>();
    List<String> lines = withoutBlockComments(file.lines());
    for (int first = 0, next; first < lines.size(); first = next) {
      next = first + 1;
      String part = RuleText.trim(lines.get(first));
      if (part.isEmpty() || part.startsWith("#")) {
        continue;
      }
      int indent = lines.get(first).indexOf(part.charAt(0));
      boolean isRule = Preamble.isAction(wordOf(part));
      StringBuilder text = new StringBuilder(0);
      for (; next < lines.size(); next++) {
        String following = RuleText.trim(lines.get(next));
        if (part.endsWith("\\")) {
          text.append(part, 0, part.length() - 1);
          part = following.isEmpty() ? "" : lines.get(next).stripTrailing();
        } else if (!isRule || isClosed(part) || startsRule(following)) {
          break;
        } else if (!following.isEmpty() && !following.startsWith("#")) {
          text.append(part).append(' ');
          part = following;
        }
      }
      statements.add(
          new Statement(first + 1, indent, text.isEmpty() ? part : text.append(part).toString()));
    }
    return statements;
  }

  /** The index of the parenthesis that ends a rule, before any comment; -1 if there is none. */
  static int closing(String text) {
    for (int at = text.lastIndexOf(')'); at >= 0; at = text.lastIndexOf(')', at - 1)) {
      int after = at + 1;
      while (after < text.length() && (text.charAt(after) <= ' ' || text.charAt(after) == ';')) {
        after++;
      }
      if (after == text.length() || (text.charAt(after) == '#' && text.indexOf('"', after) < 0)) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isClosed(String line) {
    int at = closing(line);
    return at >= 0 && !line.startsWith(";", at + 1);
  }

  private static boolean startsRule(String line) {
    return Preamble.isAction(wordOf(line)) && line.indexOf(' ') > 0;
  }

  private static String wordOf(String text) {
    int end = 0;
    while (end < text.length() && text.charAt(end) > ' ') {
      end++;
    }
    return text.substring(0, end);
  }

  /** Blanks the lines from {@code #begin} to {@code #end}, and C's comments that begin a line. */
  private static List<String> withoutBlockComments(List<String> all) {
    List<String> lines = new ArrayList<>(all);
    for (int i = 0; i < lines.size(); i++) {
      String line = lines.get(i).strip();
      String closer = line.equals("#begin") ? "#end" : line.startsWith("/*") ? "*/" : "";
      int last = i;
      while (last < lines.size() && !lines.get(last).contains(closer)) {
        last++;
      }
      if (last == lines.size()) {
        break;
      }
      for (; !closer.isEmpty() && i <= last; i++) {
        String text = lines.get(i);
        lines.set(i, i < last ? "" : text.substring(text.indexOf(closer) + closer.length()));
      }
      i = last;
    }
    return lines;
  }
}
