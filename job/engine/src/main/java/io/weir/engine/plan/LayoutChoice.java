package io.weir.engine.plan;

import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.run.Program;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * Picks the layouts of a blueprint: the fastest pair that fits the budget. A size is known only by
 * packing, so layouts are packed as the pairs come up, and without a budget just the first pair is.
 */
public final class LayoutChoice {
  /** About how many bytes a sleeping DFA reads each time it is woken. */
  private static final int BYTES_PER_WAKING = 32;

  /** The share of the input that anchored DFAs are taken to read. */
  private static final double STREAM_STARTS = 0.02;

  private final Blueprint blueprint;
  private final long budget;
  private final List<Pair> pairs = new ArrayList<>();

  private record Pair(
      Candidate<Literal, LiteralMatcher> literals, Candidate<Dfa, Transitions> dfas) {}

  /** {@code forced} is the name of a layout, which holds wherever there is one of that name. */
  public LayoutChoice(Blueprint blueprint, String forced, long budget) {
    this.blueprint = blueprint;
    this.budget = budget;
    List<Candidate<Dfa, Transitions>> forDfas =
        candidates(Layouts.DFAS, forced, blueprint.dfas(), Transitions::sizeInBytes);
    for (Candidate<Literal, LiteralMatcher> literals :
        candidates(Layouts.LITERALS, forced, blueprint.literals(), LiteralMatcher::sizeInBytes)) {
      forDfas.forEach(dfas -> pairs.add(new Pair(literals, dfas)));
    }
    double dfaSteps = dfaStepsPerByte(blueprint);
    pairs.sort(
        Comparator.comparingDouble(
            pair -> pair.literals.form.slowness() + dfaSteps * pair.dfas.form.slowness()));
  }

  /** The fastest plan that fits, if any does. */
  public Optional<PackedSet> fastest() {
    return pairs.stream()
        .filter(pair -> bytes(pair) <= budget)
        .findFirst()
        .map(
            pair ->
                new PackedSet(
                    pair.literals.form.name(),
                    pair.dfas.form.name(),
                    new Program(pair.literals.packed(), pair.dfas.packed(), blueprint.wiring())));
  }

  /** The size of the smallest plan. */
  public long leastBytes() {
    return pairs.stream().mapToLong(this::bytes).min().orElseThrow();
  }

  private long bytes(Pair pair) {
    return blueprint.wiring().sizeInBytes() + pair.literals.bytes() + pair.dfas.bytes();
  }

  private static double dfaStepsPerByte(Blueprint blueprint) {
    double steps = STREAM_STARTS + blueprint.wiring().groups();
    for (Placement placement : blueprint.placements()) {
      if (placement.way() == Placement.Way.SLEEPING_DFA) {
        steps += Math.min(1, placement.wakeShare() * BYTES_PER_WAKING);
      }
    }
    return steps;
  }

  private <S, P> List<Candidate<S, P>> candidates(
      List<Form<S, P>> forms, String forced, List<S> source, ToLongFunction<P> size) {
    List<Form<S, P>> allowed =
        source.isEmpty()
            ? forms.subList(0, 1)
            : Layouts.find(forms, forced)
                .map(List::of)
                .orElseGet(
                    () -> forms.stream().filter(f -> f.slowness() != Form.ONLY_IF_FORCED).toList());
    return allowed.stream().map(form -> new Candidate<>(form, source, size, budget)).toList();
  }

  /** A layout that is packed when first asked for, and kept only if it could be chosen. */
  private static final class Candidate<S, P> {
    final Form<S, P> form;
    private final List<S> source;
    private final ToLongFunction<P> size;
    private final long budget;
    private long bytes = -1;
    private @Nullable P kept;

    Candidate(Form<S, P> form, List<S> source, ToLongFunction<P> size, long budget) {
      this.form = form;
      this.source = source;
      this.size = size;
      this.budget = budget;
    }

    long bytes() {
      if (bytes < 0) {
        P packed = packed();
        bytes = size.applyAsLong(packed);
        kept = bytes <= budget ? packed : null;
      }
      return bytes;
    }

    P packed() {
      return kept != null ? kept : form.packer().apply(source);
    }
  }
}
