package io.weir.rules;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.CompileOptions;
import io.weir.rules.model.Alert;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.util.ArrayList;
import java.util.List;

/** Loads rules from text and scans text with them, keeping what comes out. */
public final class Rig implements AlertSink {
  public static final InspectOptions ALL_MATCHES = new InspectOptions(true, false);

  public final List<Alert> alerts = new ArrayList<>();
  public final List<String> limits = new ArrayList<>();

  public static RuleFile file(String name, String text) {
    return new RuleFile(name, text.getBytes(UTF_8));
  }

  public static LoadedRules load(RuleFile... files) {
    return RuleLoader.load(List.of(files), LoadOptions.DEFAULTS);
  }

  public static LoadedRules load(String name, String text) {
    return load(file(name, text));
  }

  public static List<String> ids(LoadedRules loaded) {
    assertThat(loaded.problems()).isEmpty();
    return loaded.rules().stream().map(rule -> rule.id()).toList();
  }

  public static RuleSet compile(String name, String text) {
    LoadedRules loaded = load(name, text);
    assertThat(loaded.problems()).isEmpty();
    return RuleSet.compile(loaded.rules(), CompileOptions.defaults());
  }

  /** Each character is one byte. */
  public static Payload piece(String flow, String text) {
    return Payload.stream(flow, 0, text.getBytes(ISO_8859_1), Origin.UNKNOWN);
  }

  /** The alerts for one standalone line of the named file. */
  public static List<Alert> scanLine(
      RuleSet rules, InspectOptions options, String input, String line) {
    Rig rig = new Rig();
    FlowInspector inspector = new FlowInspector(rules, options, rig);
    inspector.add(Payload.record(input, 0, line.getBytes(UTF_8), Origin.of(input, 1)));
    inspector.flush();
    return rig.alerts;
  }

  public static List<Alert> scanLine(RuleSet rules, String line) {
    return scanLine(rules, InspectOptions.DEFAULTS, "app.log", line);
  }

  /** Scans the pieces as one flow and ends it; its state is stored and restored at each cut. */
  public static Rig scanFlow(RuleSet rules, InspectOptions options, String... pieces) {
    Rig rig = new Rig();
    FlowInspector inspector = new FlowInspector(rules, options, rig);
    FlowState state = new FlowState();
    for (String text : pieces) {
      inspector.inspect(state, piece("flow", text));
      state = FlowState.fromBytes(state.toBytes());
    }
    inspector.end(state, "flow");
    return rig;
  }

  /** Each alert as {@code rule@end}. */
  public List<String> ends() {
    return alerts.stream().map(it -> it.signature().rule() + "@" + it.match().end()).toList();
  }

  @Override
  public void onAlert(Alert alert, Payload cause) {
    alerts.add(alert);
  }

  @Override
  public void onLimit(String limit, String rule) {
    limits.add(rule == null ? limit : limit + " " + rule);
  }
}
