package io.weir.cli.print;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.text.Printable;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/** Lines for standard output, buffered and in UTF-8. For one thread at a time. */
public final class Results {
  private static final int BUFFER_BYTES = 1 << 16;

  private final PrintStream out = System.out;
  private final ByteArrayOutputStream buffer = new ByteArrayOutputStream();

  /** A line of text, with control characters escaped. */
  public void line(String text) {
    line(Printable.of(text).getBytes(UTF_8));
  }

  /** A line that is already safe to show. */
  public void line(byte[] bytes) {
    buffer.writeBytes(bytes);
    buffer.write('\n');
    if (buffer.size() >= BUFFER_BYTES) {
      flush();
    }
  }

  /** Throws {@link OutputClosedException} if the lines could not be written. */
  public void flush() {
    if (buffer.size() > 0) {
      Messages.clearStatus();
      out.writeBytes(buffer.toByteArray());
      buffer.reset();
      if (out.checkError()) {
        throw new OutputClosedException();
      }
    }
  }
}
