package io.weir.cli.options;

import io.weir.cli.print.AlertPrinter;
import picocli.CommandLine.Option;

/** The option that says how alerts are printed. */
public final class OutputOptions {
  @Option(
      names = "--output",
      paramLabel = "STYLE",
      description =
          "json (EVE lines), text, or auto: text on a terminal, else json. Default: auto.")
  private AlertPrinter.Style style = AlertPrinter.Style.AUTO;

  public AlertPrinter printer() {
    return AlertPrinter.open(style);
  }
}
