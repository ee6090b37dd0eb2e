package io.weir.rules;

import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import io.weir.rules.format.ClamAvFormat;
import io.weir.rules.format.CsvFormat;
import io.weir.rules.format.ForeignFormat;
import io.weir.rules.format.GitleaksFormat;
import io.weir.rules.format.ListFormat;
import io.weir.rules.format.RegexFormat;
import io.weir.rules.ids.IdsCompanionFormat;
import io.weir.rules.ids.IdsFormat;
import java.util.List;

/**
 * The table of rule formats. The first that recognises a file reads it; the last takes any text.
 */
final class Formats {
  private static final List<RuleFormat> ALL =
      List.of(
          new GitleaksFormat(),
          new ClamAvFormat(),
          new RegexFormat(),
          new IdsCompanionFormat(),
          new IdsFormat(),
          new ForeignFormat(),
          new CsvFormat(),
          new ListFormat());

  private Formats() {}

  static RuleFormat of(RuleText file) {
    return ALL.stream().filter(format -> format.recognises(file)).findFirst().orElseThrow();
  }
}
