package io.weir.rules;

import io.weir.engine.CompileOptions;
import io.weir.engine.LayoutException;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleProblem;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The named packs of a running job and the rule set that they compile to. Immutable; the same
 * changes in the same order always give the same segments.
 */
public final class RuleBook {
  /** In the order of their last push, so that an id stays with the pack that had it first. */
  private final Map<String, Pack> packs;

  private final Set<String> disabled;
  private final RuleSet ruleSet;
  private final LoadOptions loadOptions;
  private final CompileOptions compileOptions;

  /**
   * What came of a change.
   *
   * @param book the book after it; the same as before if it was not accepted
   * @param problems why it was not accepted, or else the rules that were skipped
   * @param added how many rules were compiled; a changed rule counts here and in {@code removed}
   */
  public record Outcome(
      RuleBook book, boolean accepted, List<RuleProblem> problems, int added, int removed) {}

  private RuleBook(
      Map<String, Pack> packs,
      Set<String> disabled,
      RuleSet ruleSet,
      LoadOptions loadOptions,
      CompileOptions compileOptions) {
    this.packs = packs;
    this.disabled = Collections.unmodifiableSet(new TreeSet<>(disabled));
    this.ruleSet = ruleSet;
    this.loadOptions = loadOptions;
    this.compileOptions = compileOptions;
  }

  public static RuleBook empty(LoadOptions loadOptions, CompileOptions compileOptions) {
    return new RuleBook(Map.of(), Set.of(), RuleSet.EMPTY, loadOptions, compileOptions);
  }

  /**
   * The book that had these {@link #packs}, in this order, and this rule set. If the text now means
   * other rules, as with other variables, its rule set has the same version and a higher sequence,
   * and so it has if the layout or the budget is another.
   *
   * @throws IllegalArgumentException if the rules do not fit that layout or budget
   */
  public static RuleBook restore(
      Collection<RuleChange.Replace> packs,
      Set<String> disabled,
      RuleSet ruleSet,
      LoadOptions loadOptions,
      CompileOptions compileOptions) {
    RuleBook stored = new RuleBook(Map.of(), Set.of(), ruleSet, loadOptions, compileOptions);
    Outcome now = stored.replaceAll(packs, disabled, ruleSet.version());
    if (!now.accepted) {
      throw new IllegalArgumentException(now.problems.get(0).reason());
    }
    boolean same = now.added + now.removed == 0 && ruleSet.isPlannedFor(compileOptions);
    return same ? now.book.with(ruleSet) : now.book;
  }

  /**
   * Has exactly these packs, in one step. They were accepted before, so every rule that can be
   * honoured is taken and the others are the problems; a disabled id need not name a rule.
   */
  public Outcome replaceAll(Collection<RuleChange.Replace> pushes, Set<String> off, long version) {
    Map<String, Pack> next = new LinkedHashMap<>();
    pushes.forEach(push -> put(push, next));
    Selection selection = new Selection(true);
    next.values().forEach(pack -> select(pack, selection));
    return accept(next, off, selection, selection.loaded().problems(), version);
  }

  /** Makes the change, whole or not at all, as the given version. */
  public Outcome apply(RuleChange change, long version) {
    Map<String, Pack> next = new LinkedHashMap<>(packs);
    List<RuleProblem> problems = new ArrayList<>();
    if (change instanceof RuleChange.Replace push) {
      put(push, next);
    } else if (change instanceof RuleChange.Remove remove && next.remove(remove.pack()) == null) {
      problems.add(unknown(remove.pack(), "there is no pack of this name"));
    }
    Selection selection = new Selection(true);
    for (Pack pack : next.values()) {
      List<RuleProblem> found = select(pack, selection);
      if (change instanceof RuleChange.Replace push && push.pack().equals(pack.name())) {
        problems.addAll(found);
      }
    }
    Set<String> off = switchRules(change, selection, problems);
    return problems.isEmpty() || (change instanceof RuleChange.Replace push && push.skipInvalid())
        ? accept(next, off, selection, problems, version)
        : new Outcome(this, false, problems, 0, 0);
  }

  /**
   * The book with its youngest segments merged, or this one if that is not due. A merge may take as
   * long as compiling every rule, so it comes after an update has taken effect.
   */
  public RuleBook merged() {
    RuleSet merged = SegmentChanges.merge(ruleSet, compileOptions);
    return merged.sequence() == ruleSet.sequence() ? this : with(merged);
  }

  /**
   * Why rules of packs that were accepted whole are not in force. There are none unless the book
   * was restored or replaced under other options, such as without a variable that they use.
   */
  public List<RuleProblem> lostRules() {
    return packs.values().stream()
        .filter(pack -> !pack.skipInvalid())
        .flatMap(pack -> pack.parsed().stream())
        .flatMap(file -> file.problems.stream())
        .toList();
  }

  public RuleSet ruleSet() {
    return ruleSet;
  }

  /** In the order of their last push. */
  public List<Pack> packs() {
    return List.copyOf(packs.values());
  }

  public Set<String> disabled() {
    return disabled;
  }

  private RuleBook with(RuleSet rules) {
    return new RuleBook(packs, disabled, rules, loadOptions, compileOptions);
  }

  private void put(RuleChange.Replace push, Map<String, Pack> into) {
    into.remove(push.pack());
    into.put(push.pack(), new Pack(push, packs.get(push.pack()), loadOptions));
  }

  private static List<RuleProblem> select(Pack pack, Selection selection) {
    List<RuleProblem> problems = new ArrayList<>();
    pack.parsed().forEach(file -> problems.addAll(selection.add(file, pack.name())));
    return problems;
  }

  private Set<String> switchRules(
      RuleChange change, Selection selection, List<RuleProblem> problems) {
    Set<String> off = new TreeSet<>(disabled);
    List<String> ids = List.of();
    if (change instanceof RuleChange.Disable disable) {
      ids = disable.ids();
      off.addAll(ids);
    } else if (change instanceof RuleChange.Enable enable) {
      ids = enable.ids();
      ids.forEach(off::remove);
    }
    for (String id : ids) {
      if (!selection.has(id) && !disabled.contains(id)) {
        problems.add(unknown(id, "no pack has a rule with this id"));
      }
    }
    return off;
  }

  private Outcome accept(
      Map<String, Pack> nextPacks,
      Set<String> off,
      Selection selection,
      List<RuleProblem> problems,
      long version) {
    selection.leaveOut(off);
    try {
      RuleSet next =
          SegmentChanges.update(
              ruleSet,
              version,
              selection.loaded().rules(),
              selection.fingerprints(),
              compileOptions);
      int added =
          next.current().stream()
              .filter(member -> member.first() == next.sequence())
              .mapToInt(Member::liveRules)
              .sum();
      RuleSet fitted = SegmentChanges.fit(next, compileOptions);
      RuleBook book = new RuleBook(nextPacks, off, fitted, loadOptions, compileOptions);
      return new Outcome(
          book, true, problems, added, ruleSet.ruleCount() + added - next.ruleCount());
    } catch (LayoutException fault) {
      String reason = String.valueOf(fault.getMessage());
      return new Outcome(
          this, false, List.of(new RuleProblem("all rules", 0, 0, "size", reason)), 0, 0);
    }
  }

  private static RuleProblem unknown(String name, String reason) {
    return new RuleProblem(name, 0, 0, "unknown", reason);
  }
}
