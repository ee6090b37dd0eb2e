package io.weir.cli.options;

import io.weir.rules.model.InspectOptions;
import io.weir.traffic.flow.TrafficLimits;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;

/** The options that say what an inspection reports. */
public final class AlertOptions {
  @Option(
      names = "--all-matches",
      description = "Alert on every end offset, not once for each rule and record.")
  private boolean allMatches;

  @Option(names = "--show-secrets", description = "Do not mask what gitleaks rules find.")
  private boolean showSecrets;

  @Option(
      names = "--stream-depth",
      paramLabel = "SIZE",
      converter = LimitSize.class,
      description =
          "How far Snort and Suricata rules follow a TCP stream; 0 is all of it. Default: 1M.")
  private long streamDepth = TrafficLimits.DEFAULTS.streamDepth();

  @Option(
      names = "--body-limit",
      paramLabel = "SIZE",
      converter = LimitSize.class,
      description = "How much of an HTTP body or a mail they see; 0 is up to 64M. Default: 100K.")
  private long bodyLimit = TrafficLimits.DEFAULTS.bodyLimit();

  /** A size, or 0 for no limit. */
  static final class LimitSize implements ITypeConverter<Long> {
    @Override
    public Long convert(String text) {
      return text.strip().equals("0") ? Long.valueOf(0) : new ByteSize().convert(text);
    }
  }

  public InspectOptions inspectOptions() {
    return new InspectOptions(allMatches, showSecrets, TrafficLimits.of(streamDepth, bodyLimit));
  }
}
