package io.weir.engine.plan;

import io.weir.engine.dfa.Determinizer;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.literal.Literal;
import io.weir.engine.nfa.BitNfa;
import io.weir.engine.nfa.Nfa;
import io.weir.engine.nfa.PositionGraph;
import io.weir.engine.plan.Placement.Way;
import io.weir.engine.run.Confirmed;
import io.weir.engine.run.Wiring;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Extent;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Picks a way to run each branch of each pattern, the first of these that applies: as literals; cut
 * into pieces and registers; in a DFA group that is awake at the stream's start, or throughout; or
 * asleep behind a trigger, as a DFA if that is small and else as an NFA.
 */
public final class Planner {
  /** A branch's own DFA may have this many states, and twice its positions, up to the most. */
  private static final int SPARE_STATES = 48;

  private static final int MOST_STATES = 400;

  /** One that is often awake may have more, as its NFA would then set the speed of the set. */
  private static final int MOST_STATES_AWAKE = 2048;

  /** A DFA this small joins a group outright, since its trigger would add as many states there. */
  private static final int TRIGGER_SIZED = 12;

  /** A branch with more positions is cut wherever it can be: its NFA would be slow. */
  private static final int MANY_POSITIONS = 512;

  private final Assembly assembly = new Assembly();
  private final List<Placement> placements = new ArrayList<>();

  /** The pattern being planned. */
  private int id;

  /** A branch with what is known of it. */
  private record Study(Nfa nfa, Optional<Trigger> trigger) {
    static Study of(Node branch) {
      PositionGraph graph = new PositionGraph(branch);
      Optional<Trigger> trigger = TriggerSearch.find(branch, graph);
      Nfa nfa = Nfa.of(graph, trigger.map(found -> graph.positionsBefore(found.item())).orElse(0));
      return nfa.isAnchored() || trigger.isEmpty()
          ? new Study(nfa.sleepless(), Optional.empty())
          : new Study(nfa, trigger);
    }

    boolean isMostlyAsleep() {
      return nfa.isAnchored() || trigger.filter(Trigger::isRare).isPresent();
    }

    double wakeShare() {
      return nfa.isAnchored() ? 0 : Math.min(1, trigger.map(Trigger::cost).orElse(1.0));
    }

    Optional<Dfa> dfa(int report) {
      int budget =
          isMostlyAsleep()
              ? Math.min(SPARE_STATES + 2 * nfa.size(), MOST_STATES)
              : MOST_STATES_AWAKE;
      return Determinizer.determinize(nfa, report, budget);
    }
  }

  public void addLiteral(int pattern, byte[] bytes, boolean caseless) {
    assembly.addLiteral(Literal.of(bytes, caseless, pattern));
  }

  /** Adds a regex, which is {@code text} parsed with {@code flags}. */
  public void addRegex(int pattern, Expression expression, byte[] text, int flags) {
    id = pattern;
    if (expression.exact()) {
      Branches.of(expression.regular()).forEach(branch -> plan(branch, pattern));
      return;
    }
    // Its automata must be sleepers: a flow keeps a long history only while one of those is awake.
    int report =
        assembly.addConfirmed(new Confirmed(pattern, text, flags), expression.lookBehind());
    assembly.markLate(pattern);
    placed(Way.BACKTRACKING, 1, 0);
    // Untrimmed, or they would sleep through the first bytes of a match, which confirming needs.
    for (Node branch : Node.optionsOf(expression.regular())) {
      Study study = Study.of(branch);
      planSleeper(study, study.dfa(report), report);
    }
  }

  public Blueprint finish() {
    return assembly.finish(placements);
  }

  private void plan(Node branch, int report) {
    Optional<List<Literal>> literals = Strings.of(branch).flatMap(Strings::literals);
    // A head of a byte or two would give the filter one more pass; in a group it costs little.
    if (literals.isPresent() && (report >= 0 || Extent.of(branch).minWidth() > 2)) {
      assembly.addLiterals(literals.get(), report);
      placed(Way.LITERALS, literals.get().size(), 0);
      return;
    }
    Optional<Cut> cut =
        report >= 0 ? Cut.of(branch).flatMap(Planner::withUsableHead) : Optional.empty();
    boolean rareHead = cut.isPresent() && Study.of(cut.get().head()).isMostlyAsleep();
    if (cut.isPresent()
        && (Extent.of(branch).nodes() > MANY_POSITIONS || (rareHead && paysOff(cut.get())))) {
      planCut(cut.get(), report);
      return;
    }
    Study study = Study.of(branch);
    Optional<Dfa> dfa = study.dfa(report);
    boolean large = dfa.isEmpty() || dfa.get().states() > MOST_STATES;
    if (cut.isPresent() && large && (rareHead || !study.isMostlyAsleep())) {
      planCut(cut.get(), report);
      return;
    }
    if (study.nfa.hasLateEndings()) {
      assembly.markLate(id);
    }
    boolean literalTrigger = study.trigger.filter(Trigger::literal).isPresent();
    if (dfa.isPresent()
        && !study.nfa.isAnchored()
        && (!study.isMostlyAsleep() || (!literalTrigger && dfa.get().states() <= TRIGGER_SIZED))) {
      assembly.addAwake(dfa.get());
      placed(Way.DFA_GROUP, dfa.get().states(), 1);
    } else {
      planSleeper(study, dfa, report);
    }
  }

  /** A head must take a byte and be known to match the moment it ends. */
  private static Optional<Cut> withUsableHead(Cut cut) {
    Study head = Study.of(cut.head());
    if (isUsable(cut, head) && head.isMostlyAsleep()) {
      return Optional.of(cut);
    }
    return Optional.of(cut.peeled()).filter(peeled -> isUsable(peeled, Study.of(peeled.head())));
  }

  private static boolean isUsable(Cut cut, Study head) {
    return Extent.of(cut.head()).minWidth() > 0 && !head.nfa.hasLateEndings();
  }

  /** Registers beat even a small DFA where they save states, or spare it a long stretch awake. */
  private static boolean paysOff(Cut cut) {
    return cut.steps().get(0).shared().isPresent()
        || cut.steps().stream().anyMatch(Cut.Step::counts);
  }

  private void planCut(Cut cut, int report) {
    placed(Way.REGISTERS, cut.steps().size(), 0);
    plan(cut.head(), assembly.addRegisters(cut.steps(), report));
  }

  private void planSleeper(Study study, Optional<Dfa> dfa, int report) {
    if (dfa.isPresent() && study.nfa.isAnchored()) {
      assembly.addAnchored(dfa.get());
      placed(Way.ANCHORED_DFA, dfa.get().states(), 0);
    } else if (dfa.isPresent() && study.trigger.isPresent()) {
      assembly.addSleeping(dfa.get(), study.trigger.get());
      placed(Way.SLEEPING_DFA, dfa.get().states(), study.wakeShare());
    } else {
      BitNfa nfa = new BitNfa(study.nfa, report);
      study.trigger.ifPresentOrElse(
          trigger -> assembly.addSleeping(nfa, trigger),
          () -> assembly.addNfa(nfa, study.nfa.isAnchored() ? Wiring.ANCHORED : Wiring.SLEEPLESS));
      placed(Way.NFA, study.nfa.size(), study.wakeShare());
    }
  }

  private void placed(Way way, int units, double wakeShare) {
    placements.add(new Placement(id, way, units, wakeShare));
  }
}
