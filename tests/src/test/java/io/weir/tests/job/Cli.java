package io.weir.tests.job;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.cli.Weir;
import io.weir.rules.model.Alert;
import io.weir.rules.output.EveJson;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;

/** Runs {@code weir} commands in this JVM. */
record Cli(int status, String out, String err) {

  static synchronized Cli run(Object... args) {
    PrintStream realOut = System.out;
    PrintStream realErr = System.err;
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setOut(new PrintStream(out, true, UTF_8));
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      int status = Weir.run(Arrays.stream(args).map(Object::toString).toArray(String[]::new));
      return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
    } finally {
      System.setOut(realOut);
      System.setErr(realErr);
    }
  }

  Cli succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  List<Alert> alerts() {
    return succeeded().out.lines().map(line -> EveJson.parse(line.getBytes(UTF_8))).toList();
  }

  /** Alerts as text that does not depend on their order or on the way that their payloads took. */
  static List<String> comparable(List<Alert> alerts) {
    return alerts.stream()
        .map(
            a ->
                String.join(
                    " ",
                    a.signature().rule(),
                    a.flow(),
                    a.origin().input() + ":" + a.origin().line(),
                    a.match().excerpt(),
                    "@" + a.match().end(),
                    a.id()))
        .sorted()
        .toList();
  }
}
