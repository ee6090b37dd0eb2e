package io.weir.flink.control;

import io.weir.flink.runtime.JobOptions;
import io.weir.rules.RuleBook;
import io.weir.rules.RuleChange;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * The packs that the control topic's past adds up to, found without reading a rule: the status
 * topic says which updates were applied. A new job then compiles once, however old the topic is.
 */
record History(
    Collection<RuleChange.Replace> packs, Set<String> disabled, long version, Position position) {

  /** Follows the log from its start for as long as each update has a verdict. */
  static History read(ControlLog log) {
    Map<Long, ControlLog.Verdict> verdicts = log.verdicts();
    Map<String, RuleChange.Replace> packs = new LinkedHashMap<>();
    Set<String> disabled = new TreeSet<>();
    UpdateAssembly assembly = new UpdateAssembly();
    Position position = Position.START;
    long version = 0;
    log.seek(0);
    while (!verdicts.isEmpty() && !log.caughtUp()) {
      for (ControlRecord record : log.poll()) {
        Update update = assembly.add(record);
        if (update == null) {
          continue;
        }
        ControlLog.Verdict verdict = verdicts.get(update.offset());
        if (verdict == null || !verdict.id().equals(update.id())) {
          return new History(packs.values(), disabled, version, position);
        }
        long next = update.offset() + 1;
        position = new Position(assembly.resumeOffset(next), next, position.updates() + 1);
        if (verdict.applied() && update.change() != null) {
          fold(update.change(), packs, disabled);
          version = position.updates();
        }
      }
    }
    return new History(packs.values(), disabled, version, position);
  }

  private static void fold(
      RuleChange change, Map<String, RuleChange.Replace> packs, Set<String> disabled) {
    if (change instanceof RuleChange.Replace push) {
      packs.put(push.pack(), push);
    } else if (change instanceof RuleChange.Remove remove) {
      packs.remove(remove.pack());
    } else if (change instanceof RuleChange.Disable disable) {
      disabled.addAll(disable.ids());
    } else if (change instanceof RuleChange.Enable enable) {
      enable.ids().forEach(disabled::remove);
    }
  }

  /**
   * Compiles what still loads of the packs; null if that does not fit this job's layout or budget.
   */
  @Nullable RuleBook compile(JobOptions options) {
    RuleBook empty = RuleBook.empty(options.loadOptions(), options.compileOptions());
    if (version == 0) {
      return empty;
    }
    RuleBook.Outcome outcome = empty.replaceAll(packs, disabled, version);
    return outcome.accepted() ? outcome.book() : null;
  }
}
