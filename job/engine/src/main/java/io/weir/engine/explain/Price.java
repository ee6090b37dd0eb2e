package io.weir.engine.explain;

import io.weir.engine.dfa.Dfa;
import io.weir.engine.literal.ByteOdds;
import io.weir.engine.literal.Literal;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.Placement;
import io.weir.engine.plan.Placement.Way;
import java.util.Comparator;
import java.util.List;

/**
 * What one pattern costs in memory or in time, and how to make it cheaper: the update score and the
 * suggestions of Song, Zhang, Wang and Xue, extended to regexes.
 *
 * @param score about the bytes that it adds, or the steps that it adds for each byte of input
 */
public record Price(int pattern, Way way, double score, String hint) {
  /** A state of a literal or a stored transition takes about this much in a compressed layout. */
  private static final int TRANSITION_BYTES = 3;

  /** About how many bytes a sleeper reads each time it is woken. */
  private static final int BYTES_PER_WAKING = 32;

  /** Nothing is gained by rewriting a pattern of fewer states. */
  private static final int SMALL_STATES = 16;

  private static final String SMALL = "it is small as it is";

  private static final String ADD_TEXT =
      "give it fixed text of 4 bytes or more near its start, or anchor it with \\A";

  /** The size of a literal with so many states of its own and cross transitions into them. */
  public static Price sizeOf(Literal literal, int states, long crossings) {
    double score = TRANSITION_BYTES * (states + (double) crossings);
    String hint = SMALL;
    if (crossings > states) {
      hint = crossings + " cross transitions lead into it; start it with rarer bytes";
    } else if (states >= SMALL_STATES) {
      hint = "no other literal shares its last " + states + " states; match a shorter part";
    }
    return new Price(literal.report(), Way.LITERALS, score, hint);
  }

  /** The time of a literal, which is that of reporting it. */
  public static Price timeOf(Literal literal) {
    ByteOdds odds = ByteOdds.CERTAIN;
    int previous = -1;
    for (int i = 0; i < Math.min(literal.bytes().length, Long.BYTES); i++) {
      int symbol = literal.bytes()[i] & 0xff;
      boolean bothCases = literal.caseless() && symbol >= 'a' && symbol <= 'z';
      odds =
          odds.then(bothCases ? new int[] {symbol, symbol ^ 0x20} : new int[] {symbol}, previous);
      previous = symbol;
    }
    String hint =
        literal.bytes().length < Long.BYTES
            ? "it is short and will match often; add the bytes around it"
            : "it begins with common bytes; start it with rarer ones";
    return new Price(literal.report(), Way.LITERALS, odds.chance(), hint);
  }

  /** The size of a regex, from the blueprint of it alone. */
  public static Price sizeOf(int pattern, Blueprint alone) {
    long literalStates = alone.literals().stream().mapToLong(each -> each.bytes().length).sum();
    long entries = alone.dfas().stream().mapToLong(dfa -> dfa.next().length).sum();
    long literalBytes = TRANSITION_BYTES * literalStates;
    long dfaBytes = Character.BYTES * entries;
    long otherBytes = alone.wiring().sizeInBytes();
    double score = (double) literalBytes + dfaBytes + otherBytes;
    if (literalBytes >= Math.max(dfaBytes, otherBytes)) {
      String hint =
          alone.literals().size() == 1
              ? "its text takes " + literalStates + " states; match a shorter part that is unique"
              : "it is spelled out as " + alone.literals().size() + " literals; drop alternatives";
      return new Price(pattern, Way.LITERALS, score, hint);
    }
    if (dfaBytes >= otherBytes) {
      int largest = 0;
      for (int dfa = 0; dfa < alone.dfas().size(); dfa++) {
        largest =
            alone.dfas().get(dfa).states() > alone.dfas().get(largest).states() ? dfa : largest;
      }
      int states = alone.dfas().stream().mapToInt(Dfa::states).sum();
      String hint =
          states < SMALL_STATES
              ? SMALL
              : states + " DFA states; lower its counts or drop alternatives";
      return new Price(pattern, Census.wayOfDfa(alone.wiring(), largest), score, hint);
    }
    int positions = units(alone.placements(), Way.NFA);
    if (positions > 0) {
      String hint = positions + " NFA positions; lower its counts or drop alternatives";
      return new Price(pattern, Way.NFA, score, hint);
    }
    int registers = units(alone.placements(), Way.REGISTERS);
    return registers > 0
        ? new Price(pattern, Way.REGISTERS, score, registers + " registers; use fewer gaps")
        : new Price(pattern, timeOf(pattern, alone).way, score, SMALL);
  }

  /** The time of a regex, from the blueprint of it alone: that of all parts, told by the worst. */
  public static Price timeOf(int pattern, Blueprint alone) {
    List<Price> parts = alone.placements().stream().map(part -> timeOf(part, alone)).toList();
    Price worst =
        parts.stream()
            .max(Comparator.comparingDouble(Price::score))
            .orElse(new Price(pattern, Way.LITERALS, 0, "it can never match"));
    return new Price(
        pattern, worst.way, parts.stream().mapToDouble(Price::score).sum(), worst.hint);
  }

  private static Price timeOf(Placement part, Blueprint alone) {
    double awake = Math.min(1, part.wakeShare() * BYTES_PER_WAKING);
    String woken = part.wakeShare() < 1 ? "common text wakes it; " : "it reads every byte; ";
    int id = part.pattern();
    return switch (part.way()) {
      case LITERALS -> {
        double odds = alone.literals().stream().mapToDouble(each -> timeOf(each).score).sum();
        yield new Price(
            id, part.way(), odds, "its text is short or common; add the bytes around it");
      }
      // A group is one step for all its members, and holds some thousand states.
      case DFA_GROUP -> new Price(id, part.way(), part.units() / 1000.0, woken + ADD_TEXT);
      case SLEEPING_DFA -> new Price(id, part.way(), awake, woken + ADD_TEXT);
      case NFA ->
          new Price(
              id, part.way(), awake * (2 + part.units() / (double) Long.SIZE), woken + ADD_TEXT);
      case BACKTRACKING -> {
        double candidates = alone.placements().stream().mapToDouble(Placement::wakeShare).sum();
        yield new Price(
            id,
            part.way(),
            Math.min(1, candidates) * 2 * BYTES_PER_WAKING,
            "each candidate is confirmed by backtracking; drop look-around and back-references");
      }
      case REGISTERS, ANCHORED_DFA -> new Price(id, part.way(), 0, "it is mostly idle");
    };
  }

  private static int units(List<Placement> placements, Way way) {
    return placements.stream().filter(each -> each.way() == way).mapToInt(Placement::units).sum();
  }
}
