package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.Weir;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** What one command line printed, and its exit status. */
public record Run(int status, String out, String err) {

  public static Run of(Object... args) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, UTF_8));
      System.setErr(new PrintStream(err, true, UTF_8));
      int status = Weir.run(Arrays.stream(args).map(String::valueOf).toArray(String[]::new));
      return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  /** A scan that leaves the user's cache alone. */
  public static Run scan(Object... args) {
    Object[] all = new Object[args.length + 2];
    all[0] = "scan";
    all[1] = "--no-cache";
    System.arraycopy(args, 0, all, 2, args.length);
    return of(all);
  }
}
