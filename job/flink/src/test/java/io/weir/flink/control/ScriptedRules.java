package io.weir.flink.control;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.engine.backtrack.Verdict;
import io.weir.flink.runtime.Handover;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.UpdateParts;
import io.weir.rules.RuleChange;
import io.weir.rules.model.RuleFile;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.RuleUpdate;
import io.weir.schemas.StatusOutcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.core.io.InputStatus;

/** The real compiler over a control log that a test writes. */
public final class ScriptedRules {
  final MemoryLog log;
  private final Handover<RuleCompiler.Step> steps = new Handover<>(10_000);
  private final RuleCompiler compiler;
  byte[] state;

  /** A compiler over an empty log. */
  public ScriptedRules() {
    this(new MemoryLog());
  }

  ScriptedRules(MemoryLog log) {
    this(log, new JobOptions());
  }

  ScriptedRules(MemoryLog log, JobOptions options) {
    this.log = log;
    this.compiler = new RuleCompiler(options, log, steps);
  }

  /** A push of one file of {@code id:/regex/} lines. */
  public static RuleChange pack(String name, String... lines) {
    return new RuleChange.Replace(
        name,
        List.of(new RuleFile(name + ".txt", String.join("\n", lines).getBytes(UTF_8))),
        false);
  }

  /** What a job broadcasts as it starts with these changes on its topic. */
  public List<RuleBroadcast> start(RuleChange... changes) throws Exception {
    Arrays.stream(changes).forEach(log::append);
    compiler.catchUp(state);
    return drain();
  }

  /** What a running job broadcasts for a change. */
  public List<RuleBroadcast> apply(RuleChange change) throws Exception {
    log.append(change);
    compiler.follow();
    return drain();
  }

  /** A new compiler that starts from this one's checkpointed state. */
  public ScriptedRules restarted() {
    ScriptedRules next = new ScriptedRules(log);
    next.state = state;
    return next;
  }

  private List<RuleBroadcast> drain() throws ExecutionException {
    List<RuleBroadcast> broadcasts = new ArrayList<>();
    Consumer<RuleCompiler.Step> take =
        step -> {
          broadcasts.add(step.broadcast());
          state = step.state();
        };
    InputStatus status;
    do {
      status = steps.poll(take);
    } while (status == InputStatus.MORE_AVAILABLE);
    for (RuleStatus said : statuses(broadcasts)) {
      log.verdicts.put(
          said.getControlOffset(),
          new ControlLog.Verdict(said.getUpdateId(), said.getOutcome() == StatusOutcome.APPLIED));
    }
    return broadcasts;
  }

  static List<RuleStatus> statuses(List<RuleBroadcast> broadcasts) {
    return broadcasts.stream()
        .map(RuleBroadcast::status)
        .filter(status -> status.length > 0)
        .map(Contract.STATUS::read)
        .toList();
  }

  static final class MemoryLog implements ControlLog {
    final List<ControlRecord> records = new ArrayList<>();
    final Map<Long, Verdict> verdicts = new HashMap<>();
    private int next;

    void append(RuleChange change) {
      UpdateParts.split("update-" + records.size(), change).forEach(this::append);
    }

    void append(RuleUpdate part) {
      records.add(new ControlRecord(records.size(), 0, Contract.UPDATE.write(part, Format.AVRO)));
    }

    @Override
    public void seek(long offset) {
      next = (int) offset;
    }

    @Override
    public long endOffset() {
      return records.size();
    }

    @Override
    public boolean caughtUp() {
      return next == records.size();
    }

    @Override
    public List<ControlRecord> poll() {
      List<ControlRecord> rest = List.copyOf(records.subList(next, records.size()));
      next = records.size();
      return rest;
    }

    @Override
    public Map<Long, Verdict> verdicts() {
      return Map.copyOf(verdicts);
    }

    @Override
    public void close() {}
  }
}
