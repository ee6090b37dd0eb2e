package io.weir.cli.explain;

import io.weir.cli.print.Messages;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** The trials of the layouts as inline SVG. */
final class Plot {
  private static final int WIDTH = 900;
  private static final int HEIGHT = 480;
  private static final int LEFT = 96;
  private static final int RIGHT = WIDTH - 24;
  private static final int TOP = 16;
  private static final int BELOW_FRAME = 52;
  private static final int ROW = 30;
  private static final int RADIUS = 5;
  private static final int LINE = 16;
  private static final double LETTER = 7.6;

  /** Where a label is tried around its point, best first. */
  private static final int[][] DIRECTIONS = {
    {1, 0}, {-1, 0}, {0, -1}, {0, 1}, {1, -1}, {1, 1}, {-1, -1}, {-1, 1}
  };

  private final StringBuilder svg = new StringBuilder();
  private final List<Box> taken = new ArrayList<>();
  private final int bottom;
  private final Axis sizes;

  /** A rectangle by its centre. */
  private record Box(double x, double y, double width, double height) {
    boolean overlaps(Box other) {
      return 2 * Math.abs(x - other.x) < width + other.width
          && 2 * Math.abs(y - other.y) < height + other.height;
    }
  }

  private Plot(List<Trial> trials, int height, String description) {
    bottom = height - BELOW_FRAME;
    sizes = Axis.around(trials.stream().mapToDouble(Plot::size).summaryStatistics(), LEFT, RIGHT);
    add("<svg viewBox=\"0 0 %d %d\" role=\"img\" aria-label=\"%s\">", WIDTH, height, description);
    for (double tick : sizes.ticks()) {
      double x = sizes.place(tick);
      line("grid", x, TOP, x, bottom);
      text("tick", x, bottom + LINE, "middle", Messages.bytes(Math.round(tick)).replace(".0", ""));
    }
    line("leader", LEFT, bottom, RIGHT, bottom);
    text("tick", (LEFT + RIGHT) / 2.0, height - 10, "middle", "size of the automata (logarithmic)");
  }

  /** Speed against size, for trials that were all measured. */
  static String ofSpeeds(List<Trial> trials) {
    Plot plot = new Plot(trials, HEIGHT, "Speed against size for each layout");
    Axis speeds =
        Axis.around(
            trials.stream().mapToDouble(Trial::speed).summaryStatistics(), plot.bottom, TOP);
    for (double tick : speeds.ticks()) {
      double y = speeds.place(tick);
      plot.line("grid", LEFT, y, RIGHT, y);
      String figure = tick >= 1 ? Messages.number(Math.round(tick)) : Float.toString((float) tick);
      plot.text("tick", LEFT - 8, y, "end", figure + " MB/s");
    }
    Trial before = null;
    for (Trial trial : trials.stream().sorted(Comparator.comparingLong(Trial::bytes)).toList()) {
      Box point = plot.point(trial, speeds);
      plot.taken.add(point);
      if (before == null || trial.speed() > before.speed()) {
        Box start = before == null ? point : plot.point(before, speeds);
        plot.line("front", start.x, start.y, point.x, point.y);
        before = trial;
      }
    }
    trials.forEach(trial -> plot.label(trial, plot.point(trial, speeds)));
    trials.stream()
        .sorted(Comparator.comparing(Trial::chosen))
        .forEach(trial -> plot.dot(trial, speeds.place(trial.speed())));
    return plot.finish();
  }

  /** A row for each trial. */
  static String ofSizes(List<Trial> trials) {
    Plot plot = new Plot(trials, TOP + ROW * trials.size() + BELOW_FRAME, "Size of each layout");
    double y = TOP + ROW / 2.0;
    for (Trial trial : trials) {
      plot.line("grid", LEFT, y, RIGHT, y);
      plot.text(trial.chosen() ? "chosen" : "name", LEFT - 8, y, "end", trial.layout());
      plot.dot(trial, y);
      y += ROW;
    }
    return plot.finish();
  }

  private static double size(Trial trial) {
    return Math.max(1, trial.bytes());
  }

  private Box point(Trial trial, Axis speeds) {
    return new Box(sizes.place(size(trial)), speeds.place(trial.speed()), 2 * RADIUS, 2 * RADIUS);
  }

  private void dot(Trial trial, double y) {
    String speed = trial.result() == null ? "" : ", " + Tables.speed(trial.speed()) + " MB/s";
    add(
        "<circle class=\"%s\" cx=\"%.1f\" cy=\"%.1f\" r=\"%d\"><title>%s: %s%s</title></circle>",
        trial.chosen() ? "chosen" : "other",
        sizes.place(size(trial)),
        y,
        RADIUS,
        Page.escape(trial.layout()),
        Messages.bytes(trial.bytes()),
        speed);
  }

  /** Names a point at the nearest free place, with a line to it if that is not next to it. */
  private void label(Trial trial, Box point) {
    String name = trial.layout() + (trial.chosen() ? " (this plan)" : "");
    double width = name.length() * LETTER;
    for (int gap = RADIUS + 3; gap < HEIGHT; gap += LINE) {
      for (int[] to : DIRECTIONS) {
        double x = point.x + to[0] * gap;
        double y = point.y + to[1] * gap;
        Box box = new Box(x + to[0] * width / 2, y + to[1] * LINE / 2.0, width, LINE);
        boolean inside =
            box.x - width / 2 > LEFT && box.x + width / 2 < WIDTH && box.y > TOP && box.y < bottom;
        if (inside && taken.stream().noneMatch(box::overlaps)) {
          taken.add(box);
          if (gap > LINE) {
            line("leader", point.x, point.y, x, y);
          }
          String anchor = to[0] > 0 ? "start" : to[0] < 0 ? "end" : "middle";
          text(trial.chosen() ? "chosen" : "name", x, box.y, anchor, name);
          return;
        }
      }
    }
  }

  private void line(String kind, double x1, double y1, double x2, double y2) {
    add(
        "<line class=\"%s\" x1=\"%.1f\" y1=\"%.1f\" x2=\"%.1f\" y2=\"%.1f\"/>",
        kind, x1, y1, x2, y2);
  }

  private void text(String kind, double x, double y, String anchor, String text) {
    add(
        "<text class=\"%s\" x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\">%s</text>",
        kind, x, y, anchor, Page.escape(text));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would be one more dependency.
  private void add(String format, Object... values) {
    svg.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  private String finish() {
    return svg.append("</svg>\n").toString();
  }
}
