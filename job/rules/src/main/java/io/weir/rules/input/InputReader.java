package io.weir.rules.input;

import io.weir.rules.model.Payload;
import io.weir.rules.text.Compression;
import io.weir.rules.text.Lookahead;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Unpacks one input, finds its format, and gives all that comes before a failure. */
final class InputReader implements PayloadReader {
  private final Source source;
  private final Counted stored;
  private final boolean isPipe;

  private InputStream unpacked;
  private @Nullable Decoder decoder;
  private boolean exhausted;

  InputReader(Source source, InputStream in, boolean isPipe) {
    this.source = source;
    this.stored = new Counted(in);
    this.unpacked = stored;
    this.isPipe = isPipe;
  }

  static InputReader open(String input, ReadOptions options, Consumer<InputProblem> problems) {
    Source pipe = new Source(input, Source.NOW, options, problems);
    try {
      if (input.equals(Inputs.STANDARD_INPUT)) {
        return new InputReader(pipe, System.in, true);
      }
      Path path = Path.of(input);
      long modified = Files.getLastModifiedTime(path).to(TimeUnit.MICROSECONDS);
      if (!Files.isRegularFile(path)) {
        return new InputReader(pipe, new FileInputStream(input), true);
      }
      return new InputReader(
          new Source(input, modified, options, problems), Files.newInputStream(path), false);
    } catch (IOException | InvalidPathException e) {
      pipe.report(0, Inputs.describe(e));
      InputReader empty = new InputReader(pipe, InputStream.nullInputStream(), false);
      empty.exhausted = true;
      return empty;
    }
  }

  /** The table of input formats. */
  private static Decoder decoderFor(InputFormat format, Lookahead in, Source source)
      throws IOException {
    return switch (format) {
      case AUTO -> decoderFor(Sniffer.formatOf(in, source), in, source);
      case CAPTURE -> new CaptureDecoder(in, source);
      case LINES -> new LineDecoder(in, source);
      case RAW -> new RawDecoder(in, source);
      case RECORDS -> new RecordDecoder(in, source);
    };
  }

  @Override
  public @Nullable Payload next() {
    if (!exhausted) {
      try {
        if (decoder == null) {
          unpacked = Compression.unpack(stored);
          decoder = decoderFor(source.options().format(), new Lookahead(unpacked), source);
        }
        Payload payload = decoder.next();
        if (payload != null) {
          return payload;
        }
      } catch (IOException e) {
        String lost = decoder == null ? "not scanned: " : "the rest was not scanned: ";
        source.report(0, lost + Inputs.describe(e));
      }
      exhausted = true;
    }
    return decoder == null || source.options().keepOpen() ? null : decoder.nextEnd();
  }

  @Override
  public boolean isReady() {
    if (!isPipe || exhausted || (decoder != null && decoder.hasBuffered())) {
      return true;
    }
    try {
      return stored.available() > 0;
    } catch (IOException e) {
      return false;
    }
  }

  @Override
  public long bytesRead() {
    return stored.count;
  }

  @Override
  public void close() {
    try {
      unpacked.close();
    } catch (IOException e) {
      source.report(0, Inputs.describe(e));
    }
  }

  private static final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }
  }
}
