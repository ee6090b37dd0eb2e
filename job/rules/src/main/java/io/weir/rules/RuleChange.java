package io.weir.rules;

import io.weir.rules.model.RuleFile;
import java.util.List;

/** A change to the rules of a running job. */
public sealed interface RuleChange {

  /** Adds a pack, or replaces the pack of that name. */
  record Replace(String pack, List<RuleFile> files, boolean skipInvalid) implements RuleChange {}

  /** Removes a pack. */
  record Remove(String pack) implements RuleChange {}

  /** Switches rules off by id; they stay off when their pack is pushed again. */
  record Disable(List<String> ids) implements RuleChange {}

  /** Switches disabled rules on again. */
  record Enable(List<String> ids) implements RuleChange {}
}
