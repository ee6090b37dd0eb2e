package io.weir.rules.family;

/** Reads one kind of rule file. Stateless. */
public interface RuleFormat {

  /** The name that {@code weir check} shows. */
  String name();

  /** Whether the file is of this format, by its name and content. */
  boolean recognises(RuleText file);

  /** Gives every entry of the file to the collector, as a rule or as a problem. */
  void read(RuleText file, RuleCollector rules);
}
