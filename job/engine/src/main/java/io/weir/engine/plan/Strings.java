package io.weir.engine.plan;

import io.weir.engine.literal.Literal;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A few alternatives of fixed length, each a string of byte sets.
 *
 * @param all the alternatives, which belong to this value alone
 */
record Strings(List<List<ByteSet>> all) {
  /** The most alternatives, and the most literals that one of them is spelled out to. */
  static final int MOST = 32;

  static Strings empty() {
    return new Strings(List.of(new ArrayList<>()));
  }

  /** What a node matches, if that is so few strings and has no anchors. */
  static Optional<Strings> of(Node node) {
    if (node instanceof Node.Bytes bytes) {
      return Optional.of(new Strings(List.of(new ArrayList<>(List.of(bytes.set())))));
    } else if (node instanceof Node.Sequence sequence) {
      return inOrder(sequence.items());
    }
    List<Node> options = new ArrayList<>();
    if (node instanceof Node.Choice choice) {
      options.addAll(choice.options());
    } else if (node instanceof Node.Repeat repeat && repeat.max() - repeat.min() < MOST) {
      return repeated(repeat);
    }
    List<List<ByteSet>> all = new ArrayList<>();
    for (Node option : options) {
      Optional<Strings> strings = of(option);
      if (strings.isEmpty() || all.size() + strings.get().all.size() > MOST) {
        return Optional.empty();
      }
      all.addAll(strings.get().all);
    }
    return all.isEmpty() ? Optional.empty() : Optional.of(new Strings(all));
  }

  private static Optional<Strings> inOrder(List<Node> items) {
    Optional<Strings> joined = Optional.of(empty());
    for (int i = 0; i < items.size() && joined.isPresent(); i++) {
      Strings before = joined.get();
      joined = of(items.get(i)).flatMap(before::then);
    }
    return joined;
  }

  private static Optional<Strings> repeated(Node.Repeat repeat) {
    Optional<Strings> body = of(repeat.body());
    Optional<Strings> rounds = body.map(unused -> empty());
    List<List<ByteSet>> all = new ArrayList<>();
    for (int round = 0; rounds.isPresent(); round++) {
      if (round >= repeat.min()) {
        rounds.get().all.forEach(string -> all.add(new ArrayList<>(string)));
      }
      if (round == repeat.max()) {
        return all.size() > MOST ? Optional.empty() : Optional.of(new Strings(all));
      }
      rounds = rounds.get().then(body.orElseThrow());
    }
    return Optional.empty();
  }

  /** Each of these followed by each of those, unless that is too many. Uses this value up. */
  Optional<Strings> then(Strings next) {
    if (all.size() * next.all.size() > MOST) {
      return Optional.empty();
    }
    List<List<ByteSet>> joined = new ArrayList<>();
    for (List<ByteSet> first : all) {
      for (List<ByteSet> second : next.all) {
        List<ByteSet> both = next.all.size() == 1 ? first : new ArrayList<>(first);
        both.addAll(second);
        joined.add(both);
      }
    }
    return Optional.of(new Strings(joined));
  }

  int shortest() {
    return all.stream().mapToInt(List::size).min().orElse(0);
  }

  int longest() {
    return all.stream().mapToInt(List::size).max().orElse(0);
  }

  /** The literals that match exactly these strings, if they are few; their report is 0. */
  Optional<List<Literal>> literals() {
    List<Literal> literals = new ArrayList<>();
    for (List<ByteSet> string : all) {
      boolean caseless = string.stream().allMatch(set -> set.caseless().equals(set));
      if (string.isEmpty() || spellings(string, caseless) > MOST) {
        return Optional.empty();
      }
      spell(string, caseless, literals);
    }
    return literals.size() > 2 * MOST ? Optional.empty() : Optional.of(literals);
  }

  /** How many literals a string is spelled out to, or some number above {@link #MOST}. */
  static int spellings(List<ByteSet> string, boolean caseless) {
    int count = 1;
    for (int i = 0; i < string.size() && count <= MOST; i++) {
      count *= choices(string.get(i), caseless).size();
    }
    return count;
  }

  /** Adds the literals of a string, with report 0. A caseless one stands for both cases. */
  static void spell(List<ByteSet> string, boolean caseless, List<Literal> literals) {
    int[][] choices = new int[string.size()][];
    Arrays.setAll(choices, i -> choices(string.get(i), caseless).members());
    for (int number = spellings(string, caseless) - 1; number >= 0; number--) {
      byte[] bytes = new byte[choices.length];
      for (int i = 0, rest = number; i < bytes.length; rest /= choices[i++].length) {
        bytes[i] = (byte) choices[i][rest % choices[i].length];
      }
      literals.add(Literal.of(bytes, caseless, 0));
    }
  }

  private static ByteSet choices(ByteSet set, boolean caseless) {
    return caseless ? set.caseless().intersection(ByteSet.range('A', 'Z').complement()) : set;
  }
}
