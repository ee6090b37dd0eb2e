package io.weir.rules.input;

import io.weir.rules.model.Direction;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;

/** Each line of a log, without its end, as a standalone record. */
final class LineDecoder implements Decoder {
  private final LineSplitter lines;
  private final Source source;

  LineDecoder(InputStream in, Source source) throws IOException {
    this.lines = new LineSplitter(in, source);
    this.source = source;
  }

  @Override
  public @Nullable Payload next() throws IOException {
    if (!lines.advance()) {
      return null;
    }
    return new Payload(
        Payload.Kind.RECORD,
        source.name(),
        Direction.TO_SERVER,
        source.time(),
        lines.buffer(),
        lines.start(),
        lines.length(),
        false,
        null,
        null,
        Origin.of(source.name(), lines.number()));
  }

  @Override
  public boolean hasBuffered() {
    return lines.hasBuffered();
  }

  @Override
  public @Nullable Payload nextEnd() {
    return null;
  }
}
