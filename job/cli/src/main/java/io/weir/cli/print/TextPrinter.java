package io.weir.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.text.Printable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** Alerts as aligned lines of place, rule, message and excerpt, then a summary. */
final class TextPrinter implements AlertPrinter {
  private static final int[] WIDEST = {68, 32, 56};
  private static final int CONTEXT = 24;

  /** Columns are as wide as these lines need, and never narrower than before. */
  private static final int MOST_HELD = 500;

  private static final String HIGHLIGHT = "\u001b[1;31m";
  private static final String PLAIN = "\u001b[0m";

  private final Results out = new Results();
  private final boolean colour;
  private final int[] widths = new int[WIDEST.length];
  private final List<String[]> held = new ArrayList<>();
  private final Tally rules = new Tally();
  private final Tally sources = new Tally();

  TextPrinter(boolean colour) {
    this.colour = colour;
  }

  @Override
  public void print(Alert alert) {
    String rule = Printable.of(alert.signature().rule());
    String message = Printable.of(alert.signature().message());
    String[] cells = {
      last(Printable.of(place(alert)), WIDEST[0]),
      first(rule, WIDEST[1]),
      first(message, WIDEST[2]),
      excerpt(alert.match())
    };
    for (int i = 0; i < widths.length; i++) {
      widths[i] = Math.max(widths[i], length(cells[i]));
    }
    held.add(cells);
    rules.add(rule.equals(message) ? rule : rule + "  " + cells[2]);
    sources.add(source(alert));
    if (held.size() >= MOST_HELD) {
      flush();
    }
  }

  @Override
  public void flush() {
    for (String[] cells : held) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(cells[i]).append(" ".repeat(widths[i] - length(cells[i]) + 2));
      }
      out.line(line.append(cells[widths.length]).toString().getBytes(UTF_8));
    }
    held.clear();
    out.flush();
  }

  @Override
  public boolean isText() {
    return true;
  }

  @Override
  public void close() {
    flush();
    rules.show("Top rules");
    sources.show("Top sources");
  }

  private String excerpt(Match match) {
    return last(Printable.of(match.before()), CONTEXT)
        + (colour ? HIGHLIGHT : "«")
        + Printable.of(match.text())
        + (colour ? PLAIN : "»")
        + first(Printable.of(match.after()), CONTEXT);
  }

  private static String place(Alert alert) {
    Endpoints ends = alert.endpoints();
    Origin origin = alert.origin();
    if (ends != null) {
      return Instant.EPOCH
              .plus(alert.timeMicros(), ChronoUnit.MICROS)
              .truncatedTo(ChronoUnit.SECONDS)
          + " "
          + address(ends.sourceIp(), ends.sourcePort())
          + " > "
          + address(ends.destinationIp(), ends.destinationPort());
    } else if (origin.input() != null) {
      String at = origin.line() > 0 ? ":" + origin.line() : " @" + alert.match().end();
      return origin.input() + at + (alert.flow().equals(origin.input()) ? "" : " " + alert.flow());
    }
    String file = origin.host() != null && origin.file() != null ? ":" + origin.file() : "";
    String position = " " + origin.topic() + "/" + origin.partition() + "@" + origin.offset();
    return (source(alert) + file + (origin.topic() == null ? "" : position)).strip();
  }

  private static String source(Alert alert) {
    Origin origin = alert.origin();
    if (alert.endpoints() != null) {
      return alert.endpoints().sourceIp();
    } else if (origin.host() != null) {
      return origin.host();
    }
    return origin.file() != null ? origin.file() : alert.flow();
  }

  private static String address(String ip, int port) {
    return port < 0 ? ip : (ip.contains(":") ? "[" + ip + "]" : ip) + ":" + port;
  }

  private static String first(String text, int most) {
    return length(text) <= most
        ? text
        : text.substring(0, text.offsetByCodePoints(0, most - 1)) + "…";
  }

  private static String last(String text, int most) {
    return length(text) <= most
        ? text
        : "…" + text.substring(text.offsetByCodePoints(text.length(), 1 - most));
  }

  private static int length(String text) {
    return text.codePointCount(0, text.length());
  }
}
