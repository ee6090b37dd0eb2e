package io.weir.rules.ids.keyword;

import io.weir.rules.ids.rule.Meaning;
import java.util.List;

/** Parses the options of a rule. A rule that cannot be honoured is a {@code RuleException}. */
public final class RuleParser {
  private final Preamble preamble;
  private final Draft draft;

  /**
   * Reads what stands between a rule's parentheses.
   *
   * @param column where that begins in its line, from 1
   * @param dialect that of the rule's file; a rule that only Snort 3 could read overrides it
   */
  public RuleParser(Preamble preamble, String text, int column, Dialect dialect) {
    List<Option> options = Option.split(text, column);
    this.preamble = preamble;
    this.draft = new Draft(preamble.isBare() ? Dialect.SNORT3 : dialectOf(options, dialect));
    for (Option option : options) {
      Keywords.read(option, draft);
    }
  }

  /** The rule's {@code classtype}, or an empty text. */
  public String classType() {
    return draft.description.classType();
  }

  /** The meaning as loading needs it: with every regex tried, and no metadata. */
  public Meaning checked(Classification kind) {
    draft.checks.forEach(Runnable::run);
    return meaning(kind, false);
  }

  /** The meaning of a rule that has been checked before. */
  public Meaning meaning(Classification kind, boolean withMetadata) {
    return new Completion(preamble, draft).meaning(draft.description.signature(kind, withMetadata));
  }

  private static Dialect dialectOf(List<Option> options, Dialect ofFile) {
    boolean hasContent = false;
    for (Option option : options) {
      String keyword = option.keyword();
      String value = option.value();
      boolean isContent = keyword.equals("content") || keyword.equals("uricontent");
      hasContent |= isContent;
      if (BufferKeywords.MODIFIERS.containsKey(keyword)
          ? !hasContent || !value.isEmpty()
          : isContent
              ? value.lastIndexOf(',') > value.lastIndexOf('"') && value.contains("\"")
              : keyword.equals("service") || keyword.equals("bufferlen")) {
        return Dialect.SNORT3;
      } else if (ofFile == Dialect.SNORT3 && ContentKeywords.MODIFIERS.containsKey(keyword)) {
        return Dialect.SURICATA;
      }
    }
    return ofFile;
  }
}
