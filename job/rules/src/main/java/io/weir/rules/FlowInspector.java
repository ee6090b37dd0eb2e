package io.weir.rules;

import static io.weir.rules.family.FamilyInspector.BATCH_SIZE;

import io.weir.rules.family.FamilyInspector;
import io.weir.rules.family.FamilyState;
import io.weir.rules.family.Findings;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Inspects flows: from a rule set, a flow's state and a payload to alerts and the next state. The
 * Flink job and {@code weir scan} both use it, one for each thread and rule set.
 *
 * <p>Payloads are inspected in batches, so that the engine can step several flows at once. The
 * alerts and their order do not depend on where batches end. A flow may come more than once in a
 * batch, always with the same {@link FlowState} object. Flush before storing a state, and before
 * passing it to another inspector.
 */
public final class FlowInspector {
  /** Keeps a batch's bytes in the processor's cache until its matches have been described. */
  private static final int BATCH_BYTES = 1 << 18;

  private final Findings findings;
  private final FamilyInspector[] families;
  private final @Nullable Payload[] payloads = new Payload[BATCH_SIZE];

  /** By family and by index in the batch. */
  private final @Nullable FamilyState[][] states;

  private int size;
  private long bytes;

  public FlowInspector(RuleSet rules, InspectOptions options, AlertSink sink) {
    this(rules, new Findings(options, sink, rules.version()));
  }

  private FlowInspector(RuleSet rules, Findings findings) {
    this.findings = findings;
    families =
        Families.ALL.stream()
            .map(family -> family.newInspector(rules.lineup(family), findings))
            .toArray(FamilyInspector[]::new);
    states = new FamilyState[families.length][BATCH_SIZE];
  }

  /** An inspector that finds every match but describes none; see {@link #matches}. */
  public static FlowInspector counting(RuleSet rules) {
    return new FlowInspector(
        rules, new Findings(new InspectOptions(true, false), null, rules.version()));
  }

  /** Inspects one payload at once, after those that are waiting. */
  public void inspect(FlowState state, Payload payload) {
    add(state, payload);
    flush();
  }

  /** Ends a flow that has gone idle, which settles {@code $} and leaves the state as new. */
  public void end(FlowState state, String flow) {
    if (state.isOpen()) {
      inspect(state, state.endMarker(flow));
    }
  }

  /**
   * Adds a payload to the batch, and flushes a full one. A standalone record leaves the state be.
   */
  public void add(FlowState state, Payload payload) {
    if (payload.kind() != Payload.Kind.RECORD) {
      for (int family = 0; family < families.length; family++) {
        states[family][size] = state.part(family);
      }
      state.follow(payload);
    }
    enqueue(payload);
  }

  /** Adds a standalone record. */
  public void add(Payload record) {
    if (record.kind() != Payload.Kind.RECORD) {
      throw new IllegalArgumentException("a " + record.kind() + " payload needs its flow's state");
    }
    enqueue(record);
  }

  private void enqueue(Payload payload) {
    for (int family = 0; family < families.length; family++) {
      families[family].scanAhead(size, states[family][size], payload);
    }
    payloads[size++] = payload;
    bytes += payload.length();
    if (size == BATCH_SIZE || bytes >= BATCH_BYTES) {
      flush();
    }
  }

  /** Inspects every payload that is waiting. */
  public void flush() {
    for (FamilyInspector family : families) {
      family.endScan();
    }
    int count = size;
    size = 0;
    bytes = 0;
    for (int i = 0; i < count; i++) {
      Payload payload = Objects.requireNonNull(payloads[i]);
      payloads[i] = null;
      for (int family = 0; family < families.length; family++) {
        families[family].inspect(i, states[family][i], payload);
        states[family][i] = null;
      }
    }
  }

  /** How many alerts there have been, or matches if this inspector only counts. */
  public long matches() {
    return findings.count();
  }
}
