package io.weir.rules.ids.keyword;

/** Reads one option into the rule being drafted, or throws the option's problem. */
interface Keyword {
  void read(Option option, Draft rule);
}
