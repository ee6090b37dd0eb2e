package io.weir.cli.print;

import java.util.Locale;
import java.util.concurrent.TimeUnit;

/** Shows how far a long run has come, on standard error if that is a terminal. */
public final class Progress implements AutoCloseable {
  private static final long QUIET_NANOS = TimeUnit.SECONDS.toNanos(1);
  private static final long EVERY_NANOS = TimeUnit.MILLISECONDS.toNanos(250);
  private static final int BAR_WIDTH = 24;

  private final boolean shown = Terminal.isError();
  private final long totalBytes;
  private final long started = System.nanoTime();
  private long due = QUIET_NANOS;

  /** The total is -1 where it is not known. */
  public Progress(long totalBytes) {
    this.totalBytes = totalBytes;
  }

  /** Cheap enough to call for every few kilobytes. */
  public void update(long bytesDone) {
    long elapsed = shown ? System.nanoTime() - started : 0;
    if (elapsed >= due) {
      due = elapsed + EVERY_NANOS;
      Messages.status(describe(bytesDone, totalBytes, elapsed / 1e9));
    }
  }

  static String describe(long done, long total, double seconds) {
    String rate = Messages.bytes((long) (done / seconds)) + "/s";
    if (total <= 0 || done <= 0 || done > total) {
      return Messages.bytes(done) + ", " + rate;
    }
    int filled = (int) (BAR_WIDTH * done / total);
    return String.format(
        Locale.ROOT,
        "[%s%s] %3d%% of %s, %s, %.0f s left",
        "#".repeat(filled),
        " ".repeat(BAR_WIDTH - filled),
        100 * done / total,
        Messages.bytes(total),
        rate,
        seconds * (double) (total - done) / done);
  }

  @Override
  public void close() {
    Messages.clearStatus();
  }
}
