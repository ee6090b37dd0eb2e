package io.weir.traffic.app;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;

/**
 * What the first bytes of a stream or datagram say: whether they fit a protocol, and whose they
 * are.
 */
public enum Guess {
  NO,
  TOO_SHORT,
  CLIENT,
  SERVER,
  EITHER;

  /** The speaker if the bytes begin with one of some lower-case texts, in either case. */
  public static Guess byPrefix(Slice first, Guess speaker, String... lowerCase) {
    Guess guess = NO;
    for (String prefix : lowerCase) {
      int common = Math.min(prefix.length(), first.length());
      int same = 0;
      while (same < common
          && Bytes.lower(first.data()[first.offset() + same]) == prefix.charAt(same)) {
        same++;
      }
      if (same == prefix.length()) {
        return speaker;
      } else if (same == common) {
        guess = TOO_SHORT;
      }
    }
    return guess;
  }
}
