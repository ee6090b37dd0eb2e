package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;

/** Undoes the encodings that rules ask to see through. Bad input never fails. */
final class Decodings {
  private static final String ALPHABET =
      "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

  /** By byte: its value plus one, or 0 outside the alphabet. */
  private static final byte[] SEXTETS = new byte[256];

  static {
    for (int i = 0; i < ALPHABET.length(); i++) {
      SEXTETS[ALPHABET.charAt(i)] = (byte) (i + 1);
    }
  }

  private Decodings() {}

  /** Ends at padding and, unless {@code lenient}, at any other byte outside the alphabet. */
  static Slice base64(Slice text, boolean lenient) {
    byte[] data = text.data();
    int end = text.offset();
    while (end < text.end() && (lenient ? data[end] != '=' : SEXTETS[data[end] & 0xff] != 0)) {
      end++;
    }
    byte[] out = new byte[end - text.offset()];
    int size = 0;
    int bits = 0;
    int held = 0;
    for (int at = text.offset(); at < end; at++) {
      int sextet = SEXTETS[data[at] & 0xff] - 1;
      if (sextet >= 0) {
        bits = bits << 6 | sextet;
        held += 6;
        if (held >= Byte.SIZE) {
          held -= Byte.SIZE;
          out[size++] = (byte) (bits >> held);
        }
      }
    }
    return new Slice(out, 0, size);
  }

  /** Decodes {@code %HH} and {@code +}; a broken escape stays as it is. */
  static Slice url(Slice text) {
    byte[] data = text.data();
    byte[] out = new byte[text.length()];
    int size = 0;
    for (int at = text.offset(); at < text.end(); at++) {
      int escaped =
          data[at] == '%' && at + 2 < text.end()
              ? Bytes.hexDigit(data[at + 1]) << 4 | Bytes.hexDigit(data[at + 2])
              : -1;
      if (escaped >= 0) {
        out[size++] = (byte) escaped;
        at += 2;
      } else {
        out[size++] = data[at] == '+' ? (byte) ' ' : data[at];
      }
    }
    return new Slice(out, 0, size);
  }
}
