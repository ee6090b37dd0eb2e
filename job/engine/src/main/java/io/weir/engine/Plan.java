package io.weir.engine;

import io.weir.engine.ac.FullAc;
import io.weir.engine.ac.UpdateScores;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.explain.Census;
import io.weir.engine.explain.Drawing;
import io.weir.engine.explain.Price;
import io.weir.engine.explain.Ranking;
import io.weir.engine.literal.FilteredTrie;
import io.weir.engine.literal.Literal;
import io.weir.engine.nfa.BitNfa;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.Layouts;
import io.weir.engine.run.Program;
import io.weir.engine.table.FullTransitions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * How a compiled set runs and what it costs, for people to read. The names of ways and parts, the
 * scores and the hints describe this release's planner, and may differ in the next.
 */
public final class Plan {
  /** A pattern that adds fewer steps for each byte is not worth a hint. */
  private static final double NOTICEABLE_STEPS = 1e-4;

  private static final String DFAS = "DFA transitions";

  private final List<Pattern> patterns;
  private final PatternSet set;
  private final Blueprint blueprint;

  /**
   * The patterns that run in one way. A pattern with parts that run differently is in several.
   *
   * @param states for NFAs their positions, and for cut patterns their registers
   */
  public record Group(String way, String description, int patterns, int automata, long states) {}

  /**
   * A part of {@link PatternSet#sizeInBytes}.
   *
   * @param layout empty for a part that is stored in one way only
   * @param tableBytes what it takes with 256 words a state, as in {@link Layout#TABLE}
   */
  public record Part(String name, String layout, long bytes, long tableBytes) {
    /** Whether forcing a layout would apply to this part. */
    public boolean allows(Layout forced) {
      return !layout.isEmpty()
          && (name.equals(DFAS)
              ? Layouts.isOfDfas(forced.label())
              : Layouts.isOfLiterals(forced.label()));
    }
  }

  /** What a pattern costs, the way of running it that costs most, and how to make it cheaper. */
  public record Cost(int pattern, String way, double score, String hint) {}

  private Plan(List<Pattern> patterns, PatternSet set) {
    this.patterns = List.copyOf(patterns);
    this.set = set;
    blueprint = PatternSet.blueprint(patterns);
  }

  /** Describes a set; {@code patterns} are those that it was compiled from. */
  public static Plan of(List<Pattern> patterns, PatternSet set) {
    return new Plan(patterns, set);
  }

  /** The ways in use, roughly from the cheapest on. */
  public List<Group> groups() {
    List<Group> groups = new ArrayList<>();
    Census.of(blueprint)
        .forEach(
            (way, count) ->
                groups.add(
                    new Group(
                        way.title(),
                        way.description(),
                        count.patterns(),
                        count.automata(),
                        count.states())));
    return groups;
  }

  /** The parts that are not empty; their bytes add up to the size of the set. */
  public List<Part> parts() {
    Program program = set.program;
    long filter = program.literals() instanceof FilteredTrie trie ? trie.filterBytes() : 0;
    long nfas = program.wiring().nfas().stream().mapToLong(BitNfa::sizeInBytes).sum();
    long registers = program.wiring().tables().sizeInBytes();
    long wiring = program.wiring().sizeInBytes() - nfas - registers;
    List<Part> parts =
        List.of(
            part(
                "literal automaton",
                set.packed.literalLayout(),
                program.literals().sizeInBytes() - filter,
                FullAc.countStates(blueprint.literals()) * FullAc.STATE_BYTES),
            new Part("literal filter", "", filter, 0),
            part(
                DFAS,
                set.packed.dfaLayout(),
                program.transitions().sizeInBytes(),
                blueprint.dfas().stream().mapToLong(Dfa::states).sum()
                    * FullTransitions.STATE_BYTES),
            new Part("NFAs", "", nfas, nfas),
            new Part("register tables", "", registers, registers),
            new Part("reports and triggers", "", wiring, wiring));
    return parts.stream().filter(part -> part.bytes() > 0).toList();
  }

  private static Part part(String name, String layout, long bytes, long rowBytes) {
    return new Part(name, layout, bytes, layout.equals(Layout.TABLE.label()) ? bytes : rowBytes);
  }

  /** The total length of the literals, those that stand for parts of regexes included. */
  public long literalSymbols() {
    return blueprint.literals().stream().mapToLong(literal -> literal.bytes().length).sum();
  }

  /** The stored size of a flow's state after some input that begins no match. */
  public int idleStateBytes() {
    byte[] unusual = new byte[1 << 14];
    Arrays.fill(unusual, (byte) 0xf7);
    ScanState state = set.newState();
    set.newScanner().scan(state, unusual, (pattern, end) -> {});
    return state.toBytes().length;
  }

  /** The patterns that take most memory, scored by about the bytes that each adds. */
  public List<Cost> largest(int most) {
    Ranking ranking = new Ranking(most, 1);
    for (Pattern pattern : patterns) {
      if (!pattern.isLiteral()) {
        ranking.add(Price.sizeOf(pattern.id(), PatternSet.blueprint(List.of(pattern))));
      }
    }
    UpdateScores.Sink sink =
        (literal, states, crossings) -> {
          if (literal.report() >= 0) {
            ranking.add(Price.sizeOf(literal, states, crossings));
          }
        };
    if (set.packed.literalLayout().equals(Layout.CDFA.label())) {
      UpdateScores.ofCachedDfa(blueprint.literals(), sink);
    } else {
      UpdateScores.ofTrie(blueprint.literals(), sink);
    }
    return costs(ranking);
  }

  /**
   * The patterns that take most time, scored by the automaton steps that each adds for a byte of
   * input. The score is a guess from how common bytes are; no input is read.
   */
  public List<Cost> busiest(int most) {
    Ranking ranking = new Ranking(most, NOTICEABLE_STEPS);
    for (Pattern pattern : patterns) {
      ranking.add(
          pattern.isLiteral()
              ? Price.timeOf(
                  Literal.of(pattern.expression(), !pattern.flags().isEmpty(), pattern.id()))
              : Price.timeOf(pattern.id(), PatternSet.blueprint(List.of(pattern))));
    }
    return costs(ranking);
  }

  private static List<Cost> costs(Ranking ranking) {
    return ranking.prices().stream()
        .map(price -> new Cost(price.pattern(), price.way().title(), price.score(), price.hint()))
        .toList();
  }

  /** How many states {@link #toDot} draws. */
  public long drawnStates() {
    return Drawing.states(blueprint);
  }

  /** The literals' automata and the DFAs for Graphviz, with patterns shown by these names. */
  public String toDot(IntFunction<String> names) {
    return Drawing.of(blueprint, names);
  }
}
