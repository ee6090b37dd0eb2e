package io.weir.rules.family;

import io.weir.rules.model.LoadOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes what a format finds in one file. Lines count from 1; 0 means the whole file. */
public interface RuleCollector {

  LoadOptions options();

  /** Another of the files being loaded, by its last name, such as a table that rules refer to. */
  @Nullable RuleText companion(String name);

  /** Adds the rule that the parser gives, or the problem for its {@link RuleException}. */
  void add(int line, Supplier<Rule> parser);

  /**
   * The same for a rule that is costly to read and depends on nothing but {@code text}, the options
   * and the companions: when a changed pack is loaded again, the same text is not parsed again.
   */
  void add(int line, String text, Supplier<Rule> parser);

  void refuse(int line, RuleException problem);

  /** Tells the user of a choice that was made for them, or of an entry that is no rule. */
  void note(int line, String text);
}
