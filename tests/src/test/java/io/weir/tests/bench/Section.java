package io.weir.tests.bench;

import java.io.IOException;

/** A part of the page that can be measured alone. */
interface Section {
  /** Throws an {@link IOException} if a child fails, or two counts of matches differ. */
  void measure(Run run, Report report) throws Exception;

  static void requireSame(String what, long expected, long found) throws IOException {
    if (expected != found) {
      throw new IOException(what + ": " + found + " matches, where " + expected + " were expected");
    }
  }
}
