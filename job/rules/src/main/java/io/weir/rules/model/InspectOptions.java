package io.weir.rules.model;

/**
 * What an inspection reports.
 *
 * @param allMatches every end offset, instead of one alert a rule and record
 * @param showSecrets leave what secret rules find unmasked
 */
public record InspectOptions(boolean allMatches, boolean showSecrets) {

  public static final InspectOptions DEFAULTS = new InspectOptions(false, false);
}
