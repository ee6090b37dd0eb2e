package io.weir.tests.bench;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** Bars that grow from Hyperscan's speed: a gain to the right, and an equal loss as far left. */
final class Plot {
  private static final int LEFT = 130;
  private static final int WIDTH = 560;
  private static final int TOP = 66;
  private static final int ROW = 44;
  private static final int BAR = 15;
  private static final String VECTOR = "#1f5fa8";
  private static final String SCALAR = "#e3a33b";

  /** Weir's speed over Hyperscan's. */
  record Pair(String name, double vector, double scalar) {}

  private final StringBuilder svg = new StringBuilder();

  /** The ends of the axis, as powers of two, with room for the bars' labels. */
  private final double low;

  private final double high;

  private Plot(List<Pair> pairs) {
    DoubleSummaryStatistics all =
        pairs.stream()
            .flatMap(pair -> Stream.of(pair.vector, pair.scalar, 1.0))
            .mapToDouble(Plot::log2)
            .summaryStatistics();
    double room = 0.1 * Math.max(2, all.getMax() - all.getMin());
    low = Math.min(-1, all.getMin()) - room;
    high = Math.max(1, all.getMax()) + room;
  }

  static String of(List<Pair> pairs) {
    return new Plot(pairs).draw(pairs);
  }

  private String draw(List<Pair> pairs) {
    int bottom = TOP + ROW * pairs.size();
    add(
        "<svg xmlns='http://www.w3.org/2000/svg' width='%1$d' height='%2$d' viewBox='0 0 %1$d %2$d'",
        LEFT + WIDTH + 20, bottom + 34);
    add(" font-family='sans-serif' font-size='13' fill='#222'>");
    add("<rect width='100%%' height='100%%' fill='#fff'/>");
    add(
        "<text x='16' y='24' font-size='15' font-weight='bold'>Weir's speed over Hyperscan's</text>");
    legend(16, VECTOR, "with the vector module");
    legend(210, SCALAR, "without");
    for (int power = (int) Math.ceil(low); power <= high; power++) {
      double x = x(Math.pow(2, power));
      add(
          "<path d='M%.1f %dV%d' stroke='%s'/>",
          x, TOP - 4, bottom, power == 0 ? "#222" : "#e4e4e4");
      String label = power == 0 ? "equal" : power > 0 ? (1L << power) + "×" : "1/" + (1L << -power);
      add("<text x='%.1f' y='%d' text-anchor='middle'>%s</text>", x, bottom + 18, label);
    }
    int y = TOP;
    for (Pair pair : pairs) {
      add("<text x='16' y='%d'>%s</text>", y + BAR + 9, pair.name);
      bar(y + 4, pair.vector, VECTOR);
      bar(y + 5 + BAR, pair.scalar, SCALAR);
      y += ROW;
    }
    add("</svg>");
    return svg.toString();
  }

  private void legend(int x, String colour, String text) {
    add("<rect x='%d' y='36' width='12' height='12' fill='%s'/>", x, colour);
    add("<text x='%d' y='47'>%s</text>", x + 18, text);
  }

  private void bar(int y, double ratio, String colour) {
    add("<path d='M%.1f %dH%.1fv%dH%1$.1fz' fill='%s'/>", x(1), y, x(ratio), BAR, colour);
    add(
        "<text x='%.1f' y='%d' text-anchor='%s'>%s</text>",
        x(ratio) + (ratio < 1 ? -5 : 5),
        y + BAR - 3,
        ratio < 1 ? "end" : "start",
        Report.number(ratio));
  }

  private double x(double ratio) {
    return LEFT + WIDTH * (log2(ratio) - low) / (high - low);
  }

  private static double log2(double value) {
    return Math.log(value) / Math.log(2);
  }

  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }
}
