package io.weir.rules.text;

import static io.weir.rules.text.Lookahead.startsWith;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Recognises compressed data by its first bytes. */
public final class Compression {
  private static final int MAGIC_BYTES = 4;
  private static final int BUFFER_BYTES = 1 << 16;

  private Compression() {}

  /** The stream's content: unpacked if it is gzip or zstd, of one member or several. */
  public static InputStream unpack(InputStream source) throws IOException {
    Lookahead in = new Lookahead(source);
    byte[] head = in.peek(MAGIC_BYTES, MAGIC_BYTES);
    if (startsWith(head, 0x1f, 0x8b, 8)) {
      return new GZIPInputStream(new NeverDry(in), BUFFER_BYTES);
    }
    if (startsWith(head, 0x28, 0xb5, 0x2f, 0xfd) || startsWith(head, 0x50, 0x2a, 0x4d, 0x18)) {
      return Zstd.open(in);
    }
    return in;
  }

  /** The name of the archive format that these first bytes show and Weir cannot open, if any. */
  public static @Nullable String otherArchive(byte[] head) {
    if (startsWith(head, 'P', 'K', 3, 4)) {
      return "zip";
    } else if (startsWith(head, 0xfd, '7', 'z', 'X', 'Z', 0)) {
      return "xz";
    } else if (startsWith(head, 'B', 'Z', 'h')
        && head.length > 5
        && head[4] == '1'
        && head[5] == 'A') {
      return "bzip2";
    } else if (startsWith(head, 0x04, 0x22, 0x4d, 0x18)) {
      return "lz4";
    }
    return startsWith(head, '7', 'z', 0xbc, 0xaf, 0x27, 0x1c) ? "7z" : null;
  }

  /** GZIPInputStream looks for a further member only if bytes are available at that moment. */
  private static final class NeverDry extends FilterInputStream {
    NeverDry(InputStream in) {
      super(in);
    }

    @Override
    public int available() {
      return 1;
    }
  }

  /** Apart, so that the native library loads only for a file that needs it. */
  private static final class Zstd {
    /** The widest window that {@code zstd --long} writes. */
    private static final int WINDOW_LOG = 31;

    static InputStream open(InputStream in) throws IOException {
      return new ZstdInputStreamNoFinalizer(in).setLongMax(WINDOW_LOG);
    }
  }
}
