package io.weir.rules.family;

import io.weir.engine.codec.Output;

/** One rule that has been read and checked, apart from where it was written. Immutable. */
public interface Rule {

  /** The name by which alerts and users refer to the rule. */
  String id();

  RuleFamily family();

  /**
   * Writes all that the rule means, for {@link RuleFamily#readRule}. An update leaves a rule alone
   * exactly when these bytes stay the same.
   */
  void writeTo(Output out);

  /** Whether the id is just the text to find, so that a second such rule adds nothing. */
  default boolean mayRepeat() {
    return false;
  }
}
