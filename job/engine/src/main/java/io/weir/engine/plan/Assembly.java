package io.weir.engine.plan;

import io.weir.engine.dfa.Bundles;
import io.weir.engine.dfa.Determinizer;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Grouping;
import io.weir.engine.fcq.Stage;
import io.weir.engine.fcq.Tables;
import io.weir.engine.literal.Literal;
import io.weir.engine.nfa.BitNfa;
import io.weir.engine.nfa.Nfa;
import io.weir.engine.nfa.PositionGraph;
import io.weir.engine.run.Confirmed;
import io.weir.engine.run.Machine;
import io.weir.engine.run.Signals;
import io.weir.engine.run.Wiring;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;

/** Collects the automata that the {@link Planner} decides on, and wires them together. */
final class Assembly {
  /** The transitions of one DFA group: 256 KB in the default layout, so that it stays in cache. */
  private static final int GROUP_ENTRIES = 1 << 17;

  /** The states of one trigger's DFA; a longer string is looked for by its first bytes. */
  private static final int TRIGGER_STATES = 64;

  private final List<Literal> literals = new ArrayList<>();
  private final List<Dfa> sleeping = new ArrayList<>();
  private final List<Integer> dfaLookbacks = new ArrayList<>();
  private final List<Dfa> anchored = new ArrayList<>();
  private final List<Dfa> awake = new ArrayList<>();
  private final List<BitNfa> nfas = new ArrayList<>();
  private final List<Integer> nfaLookbacks = new ArrayList<>();
  private final List<Stage> stages = new ArrayList<>();
  private final List<Confirmed> confirmed = new ArrayList<>();
  private final Longs signals = new Longs();
  private final SortedSet<Integer> lateIds = new TreeSet<>();
  private int history = Window.MIN_HISTORY;
  private int lookBehind;

  void addLiteral(Literal literal) {
    literals.add(literal);
  }

  void addLiterals(List<Literal> spelled, int report) {
    spelled.forEach(
        literal -> literals.add(new Literal(literal.bytes(), literal.caseless(), report)));
  }

  void addAnchored(Dfa dfa) {
    anchored.add(dfa);
  }

  void addAwake(Dfa dfa) {
    awake.add(dfa);
  }

  void addSleeping(Dfa dfa, Trigger trigger) {
    addTrigger(trigger, signal(Signals.Kind.WAKE_DFA, sleeping.size(), 0));
    sleeping.add(dfa);
    dfaLookbacks.add(trigger.lookback());
  }

  void addSleeping(BitNfa nfa, Trigger trigger) {
    addTrigger(trigger, signal(Signals.Kind.WAKE_NFA, nfas.size(), 0));
    addNfa(nfa, trigger.lookback());
  }

  void addNfa(BitNfa nfa, int lookback) {
    nfas.add(nfa);
    nfaLookbacks.add(lookback);
  }

  private void addTrigger(Trigger trigger, int report) {
    history = Math.max(history, trigger.lookback());
    for (List<ByteSet> string : trigger.strings()) {
      if (trigger.literal()) {
        List<Literal> spelled = new ArrayList<>();
        Strings.spell(
            string, Strings.spellings(string, true) < Strings.spellings(string, false), spelled);
        addLiterals(spelled, report);
      } else {
        awake.add(finder(trigger.condition(), string, report));
      }
    }
  }

  /** A DFA that reports where a string ends, or some first part of it. */
  private static Dfa finder(int condition, List<ByteSet> string, int report) {
    List<Node> items = new ArrayList<>(List.of(new Node.Anchor(condition)));
    string.forEach(set -> items.add(new Node.Bytes(set)));
    return Determinizer.determinize(
            Nfa.of(new PositionGraph(new Node.Sequence(items)), 0), report, TRIGGER_STATES)
        .orElseGet(() -> finder(condition, string.subList(0, string.size() - 1), report));
  }

  /** Adds the registers of a cut pattern; gives what its head must report. */
  int addRegisters(List<Cut.Step> steps, int report) {
    int first = stages.size();
    for (Cut.Step step : steps) {
      Optional<List<Literal>> shared = step.shared();
      for (Literal piece : shared.orElse(List.of())) {
        addLiterals(
            List.of(piece), signal(Signals.Kind.PIECE, stages.size(), piece.bytes().length));
      }
      List<List<ByteSet>> polled = shared.isPresent() ? List.of() : step.piece().all();
      history = Math.max(history, shared.isPresent() ? 0 : step.piece().longest());
      boolean last = stages.size() == first + steps.size() - 1;
      stages.add(
          new Stage(
              step.gap(), step.min(), step.max(), polled, step.piece().longest(), last, report));
    }
    return signal(Signals.Kind.SET_REGISTER, first, 0);
  }

  /** Adds a pattern that needs confirming; gives what its wider form must report. */
  int addConfirmed(Confirmed pattern, int bytesBehind) {
    confirmed.add(pattern);
    lookBehind = Math.max(lookBehind, bytesBehind + 2);
    return signal(Signals.Kind.CONFIRM, confirmed.size() - 1, 0);
  }

  void markLate(int id) {
    lateIds.add(id);
  }

  private int signal(Signals.Kind kind, int target, int length) {
    signals.add(Signals.word(kind, target, length));
    return ~(signals.size() - 1);
  }

  Blueprint finish(List<Placement> placements) {
    List<Dfa> dfas = new ArrayList<>(sleeping);
    List<Integer> lookbacks = new ArrayList<>(dfaLookbacks);
    for (Dfa group : Grouping.split(anchored, GROUP_ENTRIES)) {
      dfas.add(group);
      lookbacks.add(Wiring.ANCHORED);
    }
    lookbacks.addAll(nfaLookbacks);
    List<List<Dfa>> bundles =
        Bundles.of(awake).stream().map(bundle -> Grouping.split(bundle, GROUP_ENTRIES)).toList();
    bundles.forEach(dfas::addAll);
    Wiring wiring =
        new Wiring(
            dfas.stream().map(Machine::of).toList(),
            bundles.stream().mapToInt(List::size).toArray(),
            List.copyOf(nfas),
            lookbacks.stream().mapToInt(Integer::intValue).toArray(),
            new Tables(stages),
            List.copyOf(confirmed),
            new Signals(signals.toArray()),
            lateIds.stream().mapToInt(Integer::intValue).toArray(),
            Math.min(history + lookBehind, Window.MAX_HISTORY));
    return new Blueprint(literals, dfas, wiring, placements);
  }
}
