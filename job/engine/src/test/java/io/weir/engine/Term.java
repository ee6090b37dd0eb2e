package io.weir.engine;

import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A regex with its meaning, which shares nothing with the engine: no parser and no automaton.
 *
 * @param ends given an input and the places where a match may start, the places where it may end
 * @param example some text that matches, or nearly does
 */
record Term(
    String text, BiFunction<String, BitSet, BitSet> ends, Function<Random, String> example) {
  /** Every character that the tests' inputs hold. */
  static final String ALPHABET = "abcABC0 -\n";

  static final int MANY = Integer.MAX_VALUE;

  static Term oneOf(String text, String members) {
    return new Term(
        text,
        (input, starts) -> {
          BitSet ends = new BitSet();
          starts.stream()
              .filter(at -> at < input.length() && members.indexOf(input.charAt(at)) >= 0)
              .forEach(at -> ends.set(at + 1));
          return ends;
        },
        random -> String.valueOf(members.charAt(random.nextInt(members.length()))));
  }

  static Term word(String word, boolean caseless) {
    Term letters =
        sequence(
            word.chars()
                .mapToObj(Character::toString)
                .map(
                    one ->
                        oneOf(
                            one,
                            caseless
                                ? one.toLowerCase(Locale.ROOT) + one.toUpperCase(Locale.ROOT)
                                : one))
                .toList());
    return new Term(caseless ? "(?i:" + word + ")" : word, letters.ends, letters.example);
  }

  static Term anchor(String text, BiPredicate<String, Integer> holds) {
    return new Term(
        text,
        (input, starts) -> {
          BitSet ends = new BitSet();
          starts.stream().filter(at -> holds.test(input, at)).forEach(ends::set);
          return ends;
        },
        random -> "");
  }

  static Term sequence(List<Term> items) {
    return new Term(
        items.stream().map(Term::text).collect(Collectors.joining()),
        (input, starts) -> {
          BitSet places = starts;
          for (Term item : items) {
            places = item.ends.apply(input, places);
          }
          return places;
        },
        random ->
            items.stream().map(item -> item.example.apply(random)).collect(Collectors.joining()));
  }

  static Term choice(List<Term> options) {
    return new Term(
        options.stream().map(Term::text).collect(Collectors.joining("|", "(", ")")),
        (input, starts) -> {
          BitSet ends = new BitSet();
          options.forEach(option -> ends.or(option.ends.apply(input, starts)));
          return ends;
        },
        random -> options.get(random.nextInt(options.size())).example.apply(random));
  }

  Term repeat(int min, int max) {
    return new Term(
        "(?:" + text + "){" + min + "," + (max == MANY ? "" : max) + "}",
        (input, starts) -> {
          BitSet all = new BitSet();
          BitSet places = (BitSet) starts.clone();
          for (int round = 0; round <= max && !places.isEmpty(); round++) {
            if (round >= min) {
              places.andNot(all);
              all.or(places);
            }
            places = ends.apply(input, places);
          }
          return all;
        },
        random -> {
          int[] near = {
            min,
            min,
            min - 1,
            min + random.nextInt(4),
            max == MANY ? min + 9 : max + random.nextInt(2)
          };
          StringBuilder rounds = new StringBuilder();
          for (int left = near[random.nextInt(near.length)]; left > 0; left--) {
            rounds.append(example.apply(random));
          }
          return rounds.toString();
        });
  }

  /** Every place at which a match ends. */
  BitSet endsIn(String input) {
    BitSet everywhere = new BitSet();
    everywhere.set(0, input.length() + 1);
    return ends.apply(input, everywhere);
  }
}
