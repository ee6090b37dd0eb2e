package io.weir.cli.options;

import io.weir.rules.model.InspectOptions;
import picocli.CommandLine.Option;

/** The options that say what an inspection reports. */
public final class AlertOptions {
  @Option(
      names = "--all-matches",
      description = "Alert on every end offset, not once for each rule and record.")
  private boolean allMatches;

  @Option(names = "--show-secrets", description = "Do not mask what gitleaks rules find.")
  private boolean showSecrets;

  public InspectOptions inspectOptions() {
    return new InspectOptions(allMatches, showSecrets);
  }
}
