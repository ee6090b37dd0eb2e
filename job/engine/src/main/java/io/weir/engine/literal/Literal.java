package io.weir.engine.literal;

/**
 * A string to find. Two literals may be equal, with the same report or different ones.
 *
 * @param bytes at least one byte; in lower case if {@code caseless}
 * @param caseless whether ASCII letters match in either case
 * @param report any int, passed to {@link io.weir.engine.stream.Hits} for each occurrence
 */
public record Literal(byte[] bytes, boolean caseless, int report) {
  /** Puts the bytes into the form above; a literal without letters is never caseless. */
  public static Literal of(byte[] bytes, boolean caseless, int report) {
    byte[] kept = bytes;
    boolean letters = false;
    for (int i = 0; caseless && i < bytes.length; i++) {
      int lower = bytes[i] | 0x20;
      if (lower >= 'a' && lower <= 'z') {
        letters = true;
        if (lower != bytes[i]) {
          kept = kept == bytes ? bytes.clone() : kept;
          kept[i] = (byte) lower;
        }
      }
    }
    return new Literal(kept, letters, report);
  }
}
