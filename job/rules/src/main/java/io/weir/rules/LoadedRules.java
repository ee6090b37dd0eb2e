package io.weir.rules;

import io.weir.rules.family.Rule;
import io.weir.rules.model.RuleProblem;
import java.util.List;

/**
 * What a number of rule files hold.
 *
 * @param rules those that can be honoured, with distinct ids, in the order of the files
 * @param problems one for each rule, or whole file, that cannot
 * @param notes choices made for the user, such as a title row that was left out
 */
public record LoadedRules(
    List<Rule> rules,
    List<RuleProblem> problems,
    List<RuleProblem> notes,
    List<FileSummary> files) {

  /** The format that a file was read as, and what came of it. */
  public record FileSummary(String name, String format, int rules, int problems) {}
}
