package io.weir.cli.print;

/**
 * Standard output takes no more, as when {@code head} has seen enough. The command ends quietly.
 */
public final class OutputClosedException extends RuntimeException {
  /** What a shell shows for a program that SIGPIPE ended. */
  public static final int EXIT_STATUS = 141;

  private static final long serialVersionUID = 1;

  OutputClosedException() {
    super("standard output is closed");
  }
}
