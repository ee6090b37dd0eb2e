package io.weir.cli.print;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Tells whether the standard streams go to a terminal. */
public final class Terminal {
  private Terminal() {}

  public static boolean isInput() {
    return isTerminal(0);
  }

  public static boolean isOutput() {
    return isTerminal(1);
  }

  public static boolean isError() {
    return isTerminal(2);
  }

  static boolean hasColour() {
    String unwanted = System.getenv("NO_COLOR");
    return isOutput()
        && (unwanted == null || unwanted.isEmpty())
        && !"dumb".equals(System.getenv("TERM"));
  }

  /** Java's console exists only if standard input is a terminal too, so Linux is asked first. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal(int descriptor) {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/" + descriptor)).toString();
      return device.startsWith("/dev/pts/")
          || device.startsWith("/dev/tty")
          || device.equals("/dev/console");
    } catch (IOException | UnsupportedOperationException e) {
      return System.console() != null;
    }
  }
}
