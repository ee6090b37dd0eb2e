package io.weir.rules.ids.inspect;

import io.weir.rules.family.Rule;
import io.weir.rules.ids.rule.Meaning;

/** A rule as the index takes it. It is stored as text, and parsed when a part of it is wanted. */
public interface FiledRule extends Rule {

  Filing filing();

  /** Parses the rule anew. */
  Meaning meaning();

  /** A hash of all that the rule says, by which flows remember it across updates. */
  int identity();
}
