package io.weir.rules.ids.rule;

import io.weir.rules.ids.match.Step;
import java.util.List;

/**
 * A rule's steps on one view, which must all hold in one of its values.
 *
 * @param orAbsent whether it also holds where there is no value; else not even a negation does
 */
public record Look(View view, List<Step> steps, boolean orAbsent) {

  public Buffer buffer() {
    return view.buffer();
  }
}
