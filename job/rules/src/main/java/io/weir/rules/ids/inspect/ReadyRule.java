package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Meaning;

/**
 * A rule that has been parsed because traffic has called for it.
 *
 * @param toServerNeeds see {@link Needs}, as for {@code toClientNeeds}
 */
record ReadyRule(
    Meaning meaning, int identity, boolean readsPayload, long toServerNeeds, long toClientNeeds) {

  static ReadyRule of(FiledRule rule) {
    Meaning meaning = rule.meaning();
    return new ReadyRule(
        meaning,
        rule.identity(),
        meaning.readsPayload(),
        Needs.asFields(Needs.of(meaning, true)),
        Needs.asFields(Needs.of(meaning, false)));
  }

  long needs(boolean toServer) {
    return toServer ? toServerNeeds : toClientNeeds;
  }
}
