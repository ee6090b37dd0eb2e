package io.weir.rules;

import io.weir.engine.codec.FormatException;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.ids.IdsFamily;
import io.weir.rules.pattern.PatternFamily;
import java.util.List;

/** The table of rule families. For one payload, their alerts come in this order. */
final class Families {
  static final List<RuleFamily> ALL = List.of(PatternFamily.INSTANCE, IdsFamily.INSTANCE);

  private Families() {}

  static RuleFamily tagged(int tag) {
    for (RuleFamily family : ALL) {
      if (family.tag() == tag) {
        return family;
      }
    }
    throw new FormatException("rule family " + tag + " is from a later release of Weir");
  }
}
