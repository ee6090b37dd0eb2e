package io.weir.traffic.http;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u24;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.mime.Headers;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;

/**
 * Undoes a body's content encodings. A body is kept as it was sent and inflated in one go when a
 * rule asks for it, so a checkpoint holds no inflater and a body that no rule wants costs nothing.
 */
final class Inflation {
  private static final int MOST_LAYERS = 2;

  private Inflation() {}

  static Slice decode(Slice body, Headers headers, ParseContext context) {
    Slice decoded = body;
    int layers = 0;
    for (String header : List.of("transfer-encoding", "content-encoding")) {
      Slice value = body.length() == 0 ? null : headers.get(header);
      String[] names = value == null ? new String[0] : value.toString().split(",", -1);
      for (int i = names.length - 1; i >= 0; i--) {
        switch (names[i].strip().toLowerCase(Locale.ROOT)) {
          case "", "identity", "none", "chunked" -> {}
          case "gzip", "x-gzip", "deflate", "x-deflate" -> {
            if (++layers > MOST_LAYERS) {
              context.count(Limit.HTTP_UNKNOWN_ENCODING);
              return decoded;
            }
            decoded = inflate(decoded, context);
          }
          default -> context.count(Limit.HTTP_UNKNOWN_ENCODING);
        }
      }
    }
    return decoded;
  }

  /**
   * Goes by the bytes, as servers mix up gzip, zlib and raw deflate. What is none stays as it is.
   */
  private static Slice inflate(Slice packed, ParseContext context) {
    int limit = context.bodyLimit();
    byte[] out = new byte[(int) Math.min(limit + 1L, 4L * packed.length() + 256)];
    int size = 0;
    int at = packed.offset();
    do {
      int from = Math.min(packed.end(), at + headerLength(packed.data(), at, packed.end()));
      Inflater inflater = context.inflater();
      inflater.setInput(packed.data(), from, packed.end() - from);
      while (size <= limit && !inflater.finished()) {
        if (size == out.length) {
          out = Arrays.copyOf(out, (int) Math.min(limit + 1L, 3L * size));
        }
        int count = inflateSome(inflater, out, size, context);
        size += Math.abs(count);
        if (count <= 0 && !inflater.finished()) {
          return size == 0 ? packed : new Slice(out, 0, Math.min(size, limit));
        }
      }
      at = packed.end() - inflater.getRemaining() + 8;
    } while (size <= limit && isGzip(packed.data(), at, packed.end()));
    if (size > limit) {
      context.count(Limit.BODY_LIMIT);
    }
    return new Slice(out, 0, Math.min(size, limit));
  }

  /** How many bytes came out; negated where damage follows them. */
  private static int inflateSome(Inflater inflater, byte[] out, int at, ParseContext context) {
    long before = inflater.getBytesWritten();
    try {
      return inflater.inflate(out, at, out.length - at);
    } catch (DataFormatException e) {
      context.count(Limit.HTTP_BAD_COMPRESSION);
      return (int) (before - inflater.getBytesWritten());
    }
  }

  private static boolean isGzip(byte[] data, int at, int end) {
    return at + 10 <= end && u24(data, at) == 0x1f8b08;
  }

  private static int headerLength(byte[] data, int from, int end) {
    if (!isGzip(data, from, end)) {
      return from + 2 <= end && (data[from] & 0x8f) == 8 && u16(data, from) % 31 == 0 ? 2 : 0;
    }
    int flags = data[from + 3];
    int at = from + 10;
    if ((flags & 4) != 0 && at + 2 <= end) {
      at += 2 + (u8(data, at) | u8(data, at + 1) << 8);
    }
    for (int texts = Integer.bitCount(flags & 0x18); texts > 0; texts--) {
      int zero = Bytes.indexOf(data, at, end, 0);
      at = zero < 0 ? end : zero + 1;
    }
    return at + (flags & 2) - from;
  }
}
