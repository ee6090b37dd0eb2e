package io.weir.rules.pattern;

/**
 * The bytes at hand when a payload is reported on: the kept end of its stream, then the payload.
 *
 * @param base the stream offset of {@code bytes[0]}
 * @param payloadStart the stream offset of the payload
 */
record View(byte[] bytes, long base, long payloadStart) {

  /** The index of a stream offset; negative if that is no longer at hand. */
  int indexOf(long offset) {
    return (int) Math.max(offset - base, Integer.MIN_VALUE / 2);
  }

  /** Whether the bytes begin where the stream does. */
  boolean isWhole() {
    return base == 0;
  }
}
