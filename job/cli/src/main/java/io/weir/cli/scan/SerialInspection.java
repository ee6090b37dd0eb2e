package io.weir.cli.scan;

import io.weir.rules.FlowInspector;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;

/** Inspects and prints on the thread that reads. */
final class SerialInspection implements Inspection {
  private final Flows flows;
  private final Outcomes outcomes;

  SerialInspection(RuleSet rules, InspectOptions options, Outcomes outcomes) {
    this.flows = new Flows(new FlowInspector(rules, options, outcomes));
    this.outcomes = outcomes;
  }

  @Override
  public void add(Payload payload) {
    flows.add(payload);
  }

  @Override
  public void flush() {
    flows.flush();
    outcomes.flush();
  }

  @Override
  public void finish() {
    flush();
  }
}
