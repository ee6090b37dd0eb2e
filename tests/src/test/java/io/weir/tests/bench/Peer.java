package io.weir.tests.bench;

import java.util.function.IntConsumer;

/** A library of the JVM, made ready for some rules. */
interface Peer {
  /** Reports the index of each rule that matches a record, at least once. */
  void find(String record, IntConsumer rules);

  /** False for a rule that the library refused. */
  boolean has(int rule);

  /** Whether the rule means to the library what it means to Weir. */
  default boolean agreesOn(int rule) {
    return has(rule);
  }
}
