package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.Content;
import io.weir.rules.ids.match.Needle;
import io.weir.rules.ids.match.Operand;
import io.weir.rules.ids.match.Step;
import org.jspecify.annotations.Nullable;

/** A content that modifiers may still change. */
final class ContentDraft {
  boolean caseless;
  boolean atEnd;
  boolean preferred;

  private final Option option;
  private final byte[] bytes;
  private final boolean afterVariable;
  private @Nullable Operand skip;
  private @Nullable Operand span;
  private boolean relative;

  ContentDraft(Option option, byte[] bytes, boolean afterVariable) {
    this.option = option;
    this.bytes = bytes;
    this.afterVariable = afterVariable;
  }

  int length() {
    return bytes.length;
  }

  /** Sets {@code offset}, or {@code distance}. */
  void skip(Operand value, boolean fromPrevious, Option modifier) {
    position(skip, fromPrevious, modifier);
    skip = value;
  }

  /** Sets {@code depth}, or {@code within}. */
  void span(Operand value, boolean fromPrevious, Option modifier) {
    position(span, fromPrevious, modifier);
    if (!value.isVariable() && value.constant() < bytes.length && !option.isNegated()) {
      throw modifier.bad("the content's " + bytes.length + " bytes can never fit");
    }
    span = value;
  }

  Step build() {
    Needle needle = new Needle(bytes, caseless);
    return new Content(
        needle, option.isNegated(), skip, span, relative, atEnd, preferred, afterVariable);
  }

  private void position(@Nullable Operand earlier, boolean fromPrevious, Option modifier) {
    if ((skip != null || span != null) && relative != fromPrevious) {
      throw modifier.bad("a content cannot have offset or depth as well as distance or within");
    } else if (earlier != null) {
      throw modifier.bad("is given twice for one content");
    }
    relative = fromPrevious;
  }
}
