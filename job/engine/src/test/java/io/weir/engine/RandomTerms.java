package io.weir.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Random regexes in the shapes that the planner treats differently, and input that meets them. */
final class RandomTerms {
  private static final List<Term> SETS =
      List.of(
          Term.oneOf("[ab]", "ab"),
          Term.oneOf("[a-c]", "abc"),
          Term.oneOf("\\w", "abcABC0"),
          Term.oneOf("\\s", " \n"),
          Term.oneOf("[^a]", "bcABC0 -\n"),
          Term.oneOf("[^-]", "abcABC0 \n"),
          Term.oneOf(".", "abcABC0 -"),
          Term.oneOf("(?s:.)", Term.ALPHABET));

  private static final List<Term> ANCHORS =
      List.of(
          Term.anchor("^", (input, at) -> at == 0),
          Term.anchor("\\z", (input, at) -> at == input.length()),
          Term.anchor(
              "$",
              (input, at) ->
                  at == input.length() || (at == input.length() - 1 && input.endsWith("\n"))),
          Term.anchor(
              "(?m:^)",
              (input, at) -> at == 0 || (at < input.length() && input.charAt(at - 1) == '\n')),
          Term.anchor("(?m:$)", (input, at) -> at == input.length() || input.charAt(at) == '\n'),
          Term.anchor("\\b", (input, at) -> isWord(input, at - 1) != isWord(input, at)),
          Term.anchor("\\B", (input, at) -> isWord(input, at - 1) == isWord(input, at)));

  private final Random random;

  RandomTerms(Random random) {
    this.random = random;
  }

  private static boolean isWord(String input, int at) {
    return at >= 0 && at < input.length() && Character.isLetterOrDigit(input.charAt(at));
  }

  /** Anything at all, nested. */
  Term wild(int depth) {
    return switch (random.nextInt(depth == 0 ? 4 : 9)) {
      case 0, 1 -> word(1, 4);
      case 2 -> pick(SETS);
      case 3 -> pick(ANCHORS);
      case 4, 5 -> Term.sequence(some(2, 4, () -> wild(depth - 1)));
      case 6 -> Term.choice(some(2, 3, () -> wild(depth - 1)));
      default -> repeated(wild(depth - 1), 3);
    };
  }

  /** Pieces with closures and counts between them. */
  Term gapped() {
    List<Term> items = new ArrayList<>(List.of(random.nextInt(4) == 0 ? wild(1) : word(1, 6)));
    for (int gaps = random.nextInt(1, 4); gaps > 0; gaps--) {
      items.add(repeated(pick(SETS), random.nextBoolean() ? 90 : 3));
      items.addAll(some(0, 2, this::piece));
    }
    return Term.sequence(items);
  }

  /** A word with anything around it. */
  Term aroundWord() {
    return Term.sequence(List.of(wild(random.nextInt(3)), word(3, 14), wild(2)));
  }

  /** A count that overlaps what starts it, with an end that no cut allows. */
  Term exploding() {
    return Term.sequence(
        List.of(wild(0), word(1, 5), repeated(pick(SETS), 150), wild(1), pick(ANCHORS)));
  }

  Term anchored() {
    return Term.sequence(List.of(ANCHORS.get(0), wild(3)));
  }

  private Term piece() {
    return switch (random.nextInt(6)) {
      case 0 -> pick(SETS);
      case 1 -> Term.choice(some(2, 3, () -> word(1, 7)));
      case 2 -> word(8, 40);
      default -> word(1, 6);
    };
  }

  private Term repeated(Term body, int most) {
    int min = random.nextBoolean() ? random.nextInt(2) : random.nextInt(most + 1);
    int[] maxima = {Term.MANY, Math.max(min, 1), min + 1 + random.nextInt(most)};
    return body.repeat(min, maxima[random.nextInt(maxima.length)]);
  }

  private Term word(int shortest, int longest) {
    return Term.word(noise(random.nextInt(shortest, longest + 1)), random.nextInt(4) == 0);
  }

  String noise(int length) {
    int letters = random.nextBoolean() ? 2 : Term.ALPHABET.length();
    StringBuilder text = new StringBuilder();
    random.ints(length, 0, letters).forEach(index -> text.append(Term.ALPHABET.charAt(index)));
    return text.toString();
  }

  /** Examples of the terms, some cut short, among noise. */
  String inputFor(List<Term> terms, int length) {
    StringBuilder input = new StringBuilder();
    while (input.length() < length) {
      String part =
          random.nextInt(3) == 0 ? noise(random.nextInt(8)) : pick(terms).example().apply(random);
      input.append(
          part, 0, random.nextInt(4) == 0 ? random.nextInt(part.length() + 1) : part.length());
      input.append(part.isEmpty() ? noise(1) : "");
    }
    return input.append(random.nextInt(4) == 0 ? "\n" : "").toString();
  }

  List<Term> some(int least, int most, Supplier<Term> maker) {
    return Stream.generate(maker).limit(random.nextInt(least, most + 1)).toList();
  }

  private Term pick(List<Term> terms) {
    return terms.get(random.nextInt(terms.size()));
  }
}
