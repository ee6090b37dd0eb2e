package io.weir.rules.ids.match;

/** How the steps from one cursor on came out. The failures say which retries are worth making. */
public enum Verdict {
  MATCH,
  /** Another cursor may do. */
  RETRY,
  /** No later cursor will do either, which keeps a chain of contents linear in the buffer. */
  EXHAUSTED,
  /** No cursor will do. */
  STOP
}
