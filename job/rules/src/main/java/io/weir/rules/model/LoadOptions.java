package io.weir.rules.model;

import java.util.Map;

/**
 * How rule files are read.
 *
 * @param variables values for the variables in network rules, by name without the {@code $}
 */
public record LoadOptions(Map<String, String> variables) {

  public static final LoadOptions DEFAULTS = new LoadOptions(Map.of());

  public LoadOptions {
    variables = Map.copyOf(variables);
  }
}
