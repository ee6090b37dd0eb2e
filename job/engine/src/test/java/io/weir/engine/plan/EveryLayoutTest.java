package io.weir.engine.plan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Lane;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Sheet;
import io.weir.engine.table.Dfas;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds each line of {@link Layouts}, as packed and as read back, against what it was given. */
class EveryLayoutTest {
  private static final int SEEDS = 30;

  static Stream<Named<Form<Literal, LiteralMatcher>>> literalLayouts() {
    return Layouts.LITERALS.stream().map(form -> Named.of(form.name(), form));
  }

  static Stream<Named<Form<Dfa, Transitions>>> dfaLayouts() {
    return Layouts.DFAS.stream().map(form -> Named.of(form.name(), form));
  }

  @ParameterizedTest
  @MethodSource("literalLayouts")
  void findsWhatANaiveSearchFindsHoweverTheInputIsCut(Form<Literal, LiteralMatcher> form) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      // Few symbols make long failure paths, many make wide states, many literals make subsets.
      int symbols = new int[] {1, 2, 4, 12, 256}[seed % 5];
      List<Literal> literals =
          literals(random, seed == 3 || seed == 4 ? 2500 : random.nextInt(60), symbols);
      byte[] input = input(random, literals, symbols, 1000);
      long[] expected = naive(literals, input);
      for (LiteralMatcher matcher : packedAndRead(form, literals, LiteralMatcher::write)) {
        assertThat(scan(matcher, input, random)).as("seed %d", seed).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("literalLayouts")
  void statesWithAnyNumberOfChildrenAreFollowed(Form<Literal, LiteralMatcher> form) {
    List<Literal> literals = new ArrayList<>();
    byte[] input = new byte[3 * 256];
    for (int children : new int[] {1, 2, 7, 8, 14, 15, 63, 64, 65, 256}) {
      literals.clear();
      for (int child = 0; child < 256; child++) {
        byte[] bytes = {'x', 'y', (byte) (child * 37)};
        System.arraycopy(bytes, 0, input, 3 * child, 3);
        if (child < children) {
          literals.add(Literal.of(bytes, false, child));
        }
      }
      assertThat(scan(form.packer().apply(literals), input, new Random(children)))
          .hasSize(children)
          .isEqualTo(naive(literals, input));
    }
  }

  @ParameterizedTest
  @MethodSource("dfaLayouts")
  void hasEveryTransitionOfItsDfas(Form<Dfa, Transitions> form) {
    byte[] symbols = new byte[256];
    IntStream.range(0, 256).forEach(symbol -> symbols[symbol] = (byte) symbol);
    for (int seed = 0; seed < SEEDS; seed++) {
      List<Dfa> dfas = dfas(new Random(seed), seed % 5, seed == 1 ? 400 : 30);
      for (Transitions packed : packedAndRead(form, dfas, Transitions::write)) {
        for (int number = 0; number < dfas.size(); number++) {
          Dfa dfa = dfas.get(number);
          int[] expected = new int[dfa.states() * 256];
          int[] actual = new int[expected.length];
          for (int edge = 0; edge < expected.length; edge++) {
            int at = edge % 256;
            expected[edge] = dfa.step(edge / 256, at);
            long stop = packed.run(number, edge / 256, symbols, at, at + 1, dfa.firstReporting());
            actual[edge] = Transitions.state(stop);
          }
          assertThat(Arrays.mismatch(actual, expected)).as("seed %d", seed).isEqualTo(-1);
        }
      }
    }
  }

  @ParameterizedTest
  @MethodSource("dfaLayouts")
  void stopsAtTheFirstStopAloneAndInLanes(Form<Dfa, Transitions> form) {
    Random random = new Random(7);
    List<Dfa> dfas = dfas(random, 12, 80);
    Transitions packed = form.packer().apply(dfas);
    for (int round = 0; round < 2000; round++) {
      int number = random.nextInt(dfas.size());
      Dfa dfa = dfas.get(number);
      int firstStop = random.nextBoolean() ? dfa.firstResting() : dfa.firstReporting();
      Lane[] lanes = new Lane[Lane.WIDTH];
      int[] froms = new int[Lane.WIDTH];
      int[] starts = new int[Lane.WIDTH];
      for (int i = 0; i < Lane.WIDTH; i++) {
        boolean again = i > 0 && random.nextInt(4) == 0;
        lanes[i] = again ? lanes[i - 1] : lane(random, number, dfa.states(), firstStop);
        froms[i] = lanes[i].at;
        starts[i] = lanes[i].state;
      }
      Lane first = lanes[0];
      assertThat(packed.run(number, first.state, first.data, first.at, first.to, firstStop))
          .isEqualTo(walk(dfa, first.state, first.data, first.at, first.to, firstStop));
      packed.run(lanes);
      assertThat(first.at).isGreaterThan(froms[0]);
      for (int i = 0; i < Lane.WIDTH; i++) {
        int to = Math.min(lanes[i].at, lanes[i].to);
        assertThat(Transitions.stop(lanes[i].at, lanes[i].state))
            .isEqualTo(walk(dfa, starts[i], lanes[i].data, froms[i], to, firstStop));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("literalLayouts")
  void theSizeOfLiteralsIsWhatIsStored(Form<Literal, LiteralMatcher> form) {
    LiteralMatcher packed = form.packer().apply(literals(new Random(1), 1500, 40));
    assertThat(packed.sizeInBytes())
        .isCloseTo((long) bytes(packed, LiteralMatcher::write).length, withinPercentage(10));
  }

  @ParameterizedTest
  @MethodSource("dfaLayouts")
  void theSizeOfDfasIsWhatIsStored(Form<Dfa, Transitions> form) {
    Transitions packed = form.packer().apply(dfas(new Random(1), 5, 400));
    // Counts of set bits are worked out again when a bitmap is read.
    assertThat(packed.sizeInBytes())
        .isCloseTo((long) bytes(packed, Transitions::write).length, withinPercentage(25));
  }

  /** Also holds that packing again, or writing what was read, gives the same bytes. */
  private static <S, P> List<P> packedAndRead(
      Form<S, P> form, List<S> source, BiConsumer<P, Output> writer) {
    P packed = form.packer().apply(source);
    byte[] bytes = bytes(packed, writer);
    P read = form.reader().apply(Input.open(bytes, 0));
    assertThat(Arrays.mismatch(bytes(read, writer), bytes)).isEqualTo(-1);
    assertThat(Arrays.mismatch(bytes(form.packer().apply(source), writer), bytes)).isEqualTo(-1);
    return List.of(packed, read);
  }

  private static <P> byte[] bytes(P packed, BiConsumer<P, Output> writer) {
    Output out = new Output();
    writer.accept(packed, out);
    return out.seal(0);
  }

  private static List<Dfa> dfas(Random random, int count, int mostStates) {
    return Stream.generate(
            () -> {
              int classes = random.nextInt(6) == 0 ? 256 : 1 + random.nextInt(40);
              return Dfas.random(random, 1 + random.nextInt(mostStates), classes);
            })
        .limit(count)
        .toList();
  }

  private static Lane lane(Random random, int dfa, int states, int firstStop) {
    Lane lane = new Lane();
    lane.dfa = dfa;
    lane.state = random.nextInt(states);
    lane.firstStop = firstStop;
    lane.data = new byte[40];
    random.nextBytes(lane.data);
    lane.at = random.nextInt(20);
    lane.to = lane.at + 1 + random.nextInt(20);
    return lane;
  }

  private static long walk(Dfa dfa, int start, byte[] data, int from, int to, int firstStop) {
    int state = start;
    for (int at = from; at < to; at++) {
      state = dfa.step(state, data[at] & 0xff);
      if (state >= firstStop) {
        return Transitions.stop(at + 1, state);
      }
    }
    return Transitions.stop(to, state);
  }

  private static byte symbol(Random random, int symbols) {
    String tricky = "aA\0b\377B@`[{zZ";
    return (byte)
        (symbols <= 12 ? tricky.charAt(random.nextInt(symbols)) : random.nextInt(symbols));
  }

  private static List<Literal> literals(Random random, int count, int symbols) {
    List<Literal> literals = new ArrayList<>();
    int cases = random.nextInt(4);
    for (int i = 0; i < count; i++) {
      byte[] bytes = new byte[1 + random.nextInt(random.nextBoolean() ? 6 : 24)];
      for (int at = 0; at < bytes.length; at++) {
        bytes[at] = symbol(random, symbols);
      }
      if (i > 0 && random.nextBoolean()) {
        byte[] other = literals.get(random.nextInt(i)).bytes();
        int from = random.nextInt(other.length);
        System.arraycopy(other, from, bytes, 0, Math.min(bytes.length, other.length - from));
      }
      int report = count % 3 == 0 && random.nextInt(8) == 0 ? random.nextInt() : i;
      literals.add(Literal.of(bytes, cases == 0 || (cases > 1 && random.nextBoolean()), report));
    }
    return literals;
  }

  /** Noise, and literals that are whole, cut short or partly in the other case. */
  private static byte[] input(Random random, List<Literal> literals, int symbols, int length) {
    byte[] input = new byte[length];
    for (int at = 0; at < length; ) {
      input[at++] = symbol(random, symbols);
      byte[] bytes =
          literals.isEmpty() ? new byte[0] : literals.get(random.nextInt(literals.size())).bytes();
      for (int i = 0; i < bytes.length && at < length && random.nextInt(30) > 0; i++) {
        input[at++] = (byte) (random.nextInt(20) == 0 ? bytes[i] ^ 0x20 : bytes[i]);
      }
    }
    return input;
  }

  private static long[] naive(List<Literal> literals, byte[] input) {
    byte[] lower = Literal.of(input, true, 0).bytes();
    Longs found = new Longs();
    for (Literal literal : literals) {
      int length = literal.bytes().length;
      for (int end = length; end <= input.length; end++) {
        byte[] seen = literal.caseless() ? lower : input;
        if (Arrays.equals(seen, end - length, end, literal.bytes(), 0, length)) {
          found.add(Hits.hit(literal.report(), end));
        }
      }
    }
    found.sortDistinct();
    return found.toArray();
  }

  /** Shows the matcher no more history than a flow keeps, with noise before it. */
  private static long[] scan(LiteralMatcher matcher, byte[] input, Random random) {
    LiteralMatcher.Search search = matcher.newSearch();
    int[] state = new int[matcher.stateInts()];
    Sheet sheet = new Sheet();
    long tail = Sheet.tailBefore(input.length > 0 ? input[0] : 0);
    Longs found = new Longs();
    for (int from = 0; from < input.length; ) {
      int length =
          Math.min(input.length - from, 1 + random.nextInt(random.nextBoolean() ? 3 : 200));
      sheet.clear();
      tail = sheet.add(tail, input, from, length);
      Hits hits = new Hits();
      search.prepare(sheet);
      search.scan(sheet, 0, Math.min(from, Sheet.TAIL), state, hits);
      for (Longs list : List.of(hits.matches, hits.signals)) {
        for (long hit : list.toArray()) {
          found.add(Hits.hit(Hits.report(hit), Hits.end(hit) - sheet.start(0) + from));
        }
      }
      from += length;
    }
    found.sortDistinct();
    return found.toArray();
  }
}
