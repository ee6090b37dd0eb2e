package io.weir.cli.print;

import io.weir.rules.model.Alert;
import io.weir.rules.output.EveJson;

/** Alerts as EVE lines. */
final class JsonPrinter implements AlertPrinter {
  private final Results out = new Results();

  @Override
  public void print(Alert alert) {
    out.line(EveJson.toBytes(alert));
  }

  @Override
  public void flush() {
    out.flush();
  }

  @Override
  public boolean isText() {
    return false;
  }

  @Override
  public void close() {
    flush();
  }
}
