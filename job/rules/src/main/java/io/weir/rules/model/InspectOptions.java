package io.weir.rules.model;

import io.weir.traffic.flow.TrafficLimits;

/**
 * What an inspection reports.
 *
 * @param allMatches every end offset, instead of one alert a rule and record
 * @param showSecrets leave what secret rules find unmasked
 * @param traffic how far into a flow Snort and Suricata rules look
 */
public record InspectOptions(boolean allMatches, boolean showSecrets, TrafficLimits traffic) {

  public static final InspectOptions DEFAULTS = new InspectOptions(false, false);

  public InspectOptions(boolean allMatches, boolean showSecrets) {
    this(allMatches, showSecrets, TrafficLimits.DEFAULTS);
  }
}
