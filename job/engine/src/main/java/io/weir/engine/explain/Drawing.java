package io.weir.engine.explain;

import io.weir.engine.ac.FullAc;
import io.weir.engine.ac.TrieView;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.stream.Accept;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The tries and DFAs of a blueprint in Graphviz's language. */
public final class Drawing {
  private final StringBuilder dot = new StringBuilder();
  private final IntFunction<String> names;

  /** The automaton being drawn. */
  private int cluster;

  private Drawing(IntFunction<String> names) {
    this.names = names;
  }

  /** How many states a drawing would have. */
  public static long states(Blueprint blueprint) {
    return FullAc.countStates(blueprint.literals())
        + blueprint.dfas().stream().mapToLong(Dfa::states).sum();
  }

  /** Draws the automata; a state that reports shows the {@code names} of its patterns. */
  public static String of(Blueprint blueprint, IntFunction<String> names) {
    Drawing drawing = new Drawing(names);
    drawing.dot.append("digraph weir {\n  rankdir=LR;\n  node [shape=circle];\n");
    TrieView.of(blueprint.literals()).forEach(drawing::draw);
    for (int dfa = 0; dfa < blueprint.dfas().size(); dfa++) {
      drawing.draw(blueprint.dfas().get(dfa), Census.wayOfDfa(blueprint.wiring(), dfa).title());
    }
    int nfas = blueprint.wiring().nfas().size();
    int registers = blueprint.wiring().tables().size();
    if (nfas + registers > 0) {
      String rest = "Not drawn: " + nfas + " NFAs, " + registers + " registers";
      drawing.dot.append("  rest [shape=note, label=").append(quoted(rest)).append("];\n");
    }
    return drawing.dot.append("}\n").toString();
  }

  private void draw(TrieView trie) {
    open((trie.caseless() ? "caseless " : "") + "literals (dashed: failure transitions)");
    for (int state = 0; state < trie.states(); state++) {
      node(state, state == 0, IntStream.of(trie.reports(state)));
      Map<Integer, BitSet> children = targets(state, trie::child);
      children.remove(0);
      edges(state, children);
      if (trie.failure(state) != 0) {
        edge(state, trie.failure(state), "style=dashed, color=gray50, constraint=false");
      }
    }
    dot.append("  }\n");
  }

  private void draw(Dfa dfa, String title) {
    int usual = mostEntered(dfa);
    open(title + " (all other bytes lead to " + usual + ")");
    for (int state = 0; state < dfa.states(); state++) {
      node(
          state,
          state == dfa.initial(),
          Arrays.stream(dfa.accepts()[state]).mapToInt(Accept::report));
      Map<Integer, BitSet> targets = targets(state, dfa::step);
      targets.computeIfPresent(usual, (target, bytes) -> bytes.cardinality() > 128 ? null : bytes);
      edges(state, targets);
    }
    dot.append("  }\n");
  }

  private static int mostEntered(Dfa dfa) {
    int[] entered = new int[dfa.states()];
    for (int edge = 0; edge < dfa.states() * 256; edge++) {
      entered[dfa.step(edge / 256, edge % 256)]++;
    }
    return IntStream.range(0, entered.length)
        .boxed()
        .max(Comparator.comparingInt(state -> entered[state]))
        .orElseThrow();
  }

  private static Map<Integer, BitSet> targets(int state, IntBinaryOperator step) {
    Map<Integer, BitSet> targets = new TreeMap<>();
    for (int symbol = 0; symbol < 256; symbol++) {
      targets.computeIfAbsent(step.applyAsInt(state, symbol), unused -> new BitSet()).set(symbol);
    }
    return targets;
  }

  private void edges(int state, Map<Integer, BitSet> targets) {
    targets.forEach((target, bytes) -> edge(state, target, "label=" + quoted(spell(bytes))));
  }

  private void open(String title) {
    dot.append("  subgraph cluster_").append(++cluster).append(" {\n");
    dot.append("    label=").append(quoted(title)).append(";\n");
  }

  /** A negative report is a signal to another automaton. */
  private void node(int state, boolean start, IntStream reports) {
    String reported =
        reports
            .mapToObj(report -> "\n" + (report < 0 ? "(signal)" : names.apply(report)))
            .distinct()
            .collect(Collectors.joining());
    dot.append("    ").append(name(state)).append(" [label=").append(quoted(state + reported));
    dot.append(reported.isEmpty() ? "" : ", shape=ellipse, peripheries=2");
    dot.append(start ? ", style=bold];\n" : "];\n");
  }

  private void edge(int from, int to, String attributes) {
    dot.append("    ").append(name(from)).append(" -> ").append(name(to));
    dot.append(" [").append(attributes).append("];\n");
  }

  private String name(int state) {
    return "a" + cluster + "s" + state;
  }

  /** A set of bytes as a regex would have it. */
  private static String spell(BitSet symbols) {
    if (symbols.cardinality() == 1) {
      return spell(symbols.nextSetBit(0));
    } else if (symbols.cardinality() == 256) {
      return "any";
    }
    BitSet listed = (BitSet) symbols.clone();
    StringBuilder text = new StringBuilder("[");
    if (symbols.cardinality() > 128) {
      listed.flip(0, 256);
      text.append('^');
    }
    for (int first = listed.nextSetBit(0); first >= 0; ) {
      int last = listed.nextClearBit(first) - 1;
      text.append(spell(first)).append(last > first + 1 ? "-" : "");
      text.append(last > first ? spell(last) : "");
      first = listed.nextSetBit(last + 1);
    }
    return text.append(']').toString();
  }

  private static String spell(int symbol) {
    return symbol > ' ' && symbol < 0x7f
        ? Character.toString(symbol)
        : String.format(Locale.ROOT, "\\x%02x", symbol);
  }

  /** Graphviz reads backslashes and entities even in quotes. */
  private static String quoted(String text) {
    String escaped =
        text.replace("\\", "\\\\").replace("\"", "\\\"").replace("&", "&amp;").replace("\n", "\\n");
    return '"' + escaped.replaceAll("\\p{Cc}", "?") + '"';
  }
}
