package io.weir.rules.text;

import static io.weir.rules.text.Lookahead.startsWith;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;

/** Recognises the Unicode encodings of text by its first bytes. */
public final class Encoding {
  private static final int SAMPLE_BYTES = 1024;

  private Encoding() {}

  /** Text as UTF-8 without a byte order mark. All but UTF-16 and UTF-32 passes unchanged. */
  public static InputStream toUtf8(InputStream source) throws IOException {
    Lookahead in = new Lookahead(source);
    byte[] head = in.peek(4, SAMPLE_BYTES);
    Charset charset = of(head);
    byte[] mark = "\ufeff".getBytes(charset);
    if (head.length >= mark.length && Arrays.equals(head, 0, mark.length, mark, 0, mark.length)) {
      in.skipNBytes(mark.length);
    }
    return charset.equals(UTF_8) ? in : new Transcoded(new InputStreamReader(in, charset));
  }

  /** The encoding that a byte order mark gives, or else the zero bytes of mostly Latin text. */
  public static Charset of(byte[] head) {
    if (startsWith(head, 0xff, 0xfe, 0, 0)) {
      return Charset.forName("UTF-32LE");
    } else if (startsWith(head, 0, 0, 0xfe, 0xff)) {
      return Charset.forName("UTF-32BE");
    } else if (startsWith(head, 0xff, 0xfe) || isMostlyLatin(head, 0)) {
      return UTF_16LE;
    }
    return startsWith(head, 0xfe, 0xff) || isMostlyLatin(head, 1) ? UTF_16BE : UTF_8;
  }

  private static boolean isMostlyLatin(byte[] head, int lowByte) {
    int pairs = Math.min(head.length, SAMPLE_BYTES) / 2;
    int latin = 0;
    for (int i = 0; i < pairs; i++) {
      byte low = head[2 * i + lowByte];
      if (head[2 * i + 1 - lowByte] == 0) {
        if (low >= 0 && low < '\t') {
          return false;
        }
        latin++;
      }
    }
    return latin >= 2 && 2 * latin > pairs;
  }

  /** Characters as UTF-8, never cut between the halves of a surrogate pair. */
  private static final class Transcoded extends InputStream {
    private final Reader source;
    private final char[] chars = new char[1 << 14];
    private byte[] encoded = new byte[0];
    private int taken;

    Transcoded(Reader source) {
      this.source = source;
    }

    @Override
    public int read() throws IOException {
      return fill() ? encoded[taken++] & 0xff : -1;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (!fill()) {
        return -1;
      }
      int count = Math.min(length, encoded.length - taken);
      System.arraycopy(encoded, taken, into, offset, count);
      taken += count;
      return count;
    }

    private boolean fill() throws IOException {
      if (taken < encoded.length) {
        return true;
      }
      int count = source.read(chars, 0, chars.length - 1);
      if (count <= 0) {
        return false;
      }
      if (Character.isHighSurrogate(chars[count - 1])) {
        count += Math.max(0, source.read(chars, count, 1));
      }
      encoded = new String(chars, 0, count).getBytes(UTF_8);
      taken = 0;
      return true;
    }

    @Override
    public int available() throws IOException {
      return taken < encoded.length || source.ready() ? 1 : 0;
    }

    @Override
    public void close() throws IOException {
      source.close();
    }
  }
}
