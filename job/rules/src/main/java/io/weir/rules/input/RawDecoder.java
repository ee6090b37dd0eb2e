package io.weir.rules.input;

import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The whole input as one flow, in pieces of one size, so that alerts never depend on timing. */
final class RawDecoder implements Decoder {
  private static final int PIECE_BYTES = 1 << 16;

  private final InputStream in;
  private final Source source;
  private final Origin origin;
  private @Nullable IOException failure;
  private boolean open;

  RawDecoder(InputStream in, Source source) {
    this.in = in;
    this.source = source;
    this.origin = Origin.of(source.name(), 0);
  }

  @Override
  public @Nullable Payload next() throws IOException {
    byte[] piece = new byte[PIECE_BYTES];
    int size = 0;
    try {
      for (int count = 0;
          failure == null && count >= 0 && size < piece.length;
          size += Math.max(count, 0)) {
        count = in.read(piece, size, piece.length - size);
      }
    } catch (IOException e) {
      failure = e;
    }
    if (size == 0) {
      if (failure != null) {
        throw failure;
      }
      return null;
    }
    open = true;
    byte[] data = size == piece.length ? piece : Arrays.copyOf(piece, size);
    return Payload.stream(source.name(), source.time(), data, origin);
  }

  @Override
  public boolean hasBuffered() {
    return false;
  }

  @Override
  public @Nullable Payload nextEnd() {
    boolean wasOpen = open;
    open = false;
    return wasOpen ? Payload.end(source.name(), source.time(), origin) : null;
  }
}
