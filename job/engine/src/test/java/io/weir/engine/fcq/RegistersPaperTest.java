package io.weir.engine.fcq;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.fcq.Register.Form;
import io.weir.engine.stream.Hits;
import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * The worked examples of Tang, Xue, Jiang and Liu, one byte at a time, with the action table
 * written out as they give it.
 */
class RegistersPaperTest {
  /** A gap of any byte but one, then one of some pieces. */
  private record Row(char invalid, int min, int max, List<String> pieces) {
    static Row closure(char invalid, String... pieces) {
      return new Row(invalid, 0, Node.UNBOUNDED, List.of(pieces));
    }
  }

  private final List<Form> forms = new ArrayList<>();

  @Test
  void theQueueRemembersAFlagThatTheNextPieceItselfClears() {
    assertThat(ends("abdefac", "ab", Row.closure('a', "ac"))).containsExactly(7);
  }

  @Test
  void anInvalidatingByteEmptiesTheCounter() {
    assertThat(ends("ababcece", "ab", new Row('c', 2, 2, List.of("ce")))).containsExactly(6);
  }

  @Test
  void piecesOfDifferentLengthsAskForDifferentBitsOfTheQueue() {
    Row[] rows = {Row.closure('a', "bc", "abc"), Row.closure('b', "de")};
    assertThat(ends("abxbcxde", "ab", rows)).containsExactly(8);
    assertThat(ends("abxabcde", "ab", rows)).containsExactly(8);
    assertThat(ends("abxaxbcde", "ab", rows)).isEmpty();
    assertThat(ends("abbcxbde", "ab", rows)).isEmpty();
  }

  @Test
  void overlappingPiecesGiveNoFalseMatch() {
    assertThat(ends("abc", "ab", Row.closure('a', "bc"))).isEmpty();
  }

  @Test
  void aPieceThatHoldsTheInvalidatingByteIsNotMissed() {
    assertThat(ends("abxecf", "ab", Row.closure('c', "ecf"))).containsExactly(6);
  }

  @Test
  void aClosureIsOneIntegerWhileThePieceCouldOverlapAndThenOneBit() {
    ends("abxx", "ab", Row.closure('a', "bcd"));
    assertThat(forms).containsExactly(Form.COUNTER, Form.COUNTER, Form.FLAG);
  }

  @Test
  void aCountWhoseStartInvalidatesItNeedsNoQueue() {
    ends("abxxabxxabxx", "ab", new Row('b', 1000, 1000, List.of("c")));
    assertThat(forms).isNotEmpty().containsOnly(Form.SPAN);
  }

  @Test
  void aCountThatOverlapsItsStartNeedsTheQueue() {
    assertThat(ends("ababbbbbbbbbbbbb-", "a", new Row('x', 13, 13, List.of("b", "-"))))
        .containsExactly(15, 17);
    assertThat(forms).contains(Form.QUEUE);
  }

  private List<Integer> ends(String input, String head, Row... rows) {
    List<Stage> stages = new ArrayList<>();
    for (Row row : rows) {
      int reach = row.pieces.stream().mapToInt(String::length).max().orElseThrow();
      stages.add(
          new Stage(
              ByteSet.of(row.invalid).complement(),
              row.min,
              row.max,
              List.of(),
              reach,
              stages.size() == rows.length - 1,
              0));
    }
    Registers registers = new Registers(new Tables(stages));
    Window window = new Window();
    window.end = Window.START + 1;
    Longs stored = new Longs();
    List<Integer> ends = new ArrayList<>();
    for (int end = 1; end <= input.length(); end++) {
      String read = input.substring(0, end);
      window.bytes[Window.START] = (byte) input.charAt(end - 1);
      if (read.endsWith(head)) {
        registers.set(0, window.end);
      }
      for (int stage = 0; stage < rows.length; stage++) {
        for (String piece : rows[stage].pieces.stream().filter(read::endsWith).toList()) {
          registers.piece(stage, piece.length(), window.end);
        }
      }
      Hits hits = new Hits();
      Longs before = stored;
      stored = new Longs();
      registers.advance(window, before, stored, hits);
      if (!stored.isEmpty()) {
        forms.add(Register.formOf(stored.get(0)));
      }
      if (!hits.matches.isEmpty()) {
        ends.add(end);
      }
    }
    return ends;
  }
}
