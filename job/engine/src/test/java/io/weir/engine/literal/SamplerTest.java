package io.weir.engine.literal;

import static org.assertj.core.api.Assertions.assertThat;

import io.weir.engine.stream.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SamplerTest {
  @Test
  void theVectorSamplerMarksWhatItsScalarTwinMarks() {
    Random random = new Random(1);
    byte[] bytes = new Window().bytes;
    random.nextBytes(bytes);
    Sampler vector = SamplerChoice.vectorTwin().orElseThrow();
    for (int stride : GramFilter.STRIDES) {
      for (int narrow = 1; narrow + stride - 1 <= Keys.LENGTH; narrow++) {
        List<Literal> keys = new ArrayList<>();
        for (int i = 0; i < 50; i++) {
          int from = Window.START + random.nextInt(900);
          keys.add(
              Literal.of(
                  Arrays.copyOfRange(bytes, from, from + random.nextInt(narrow + stride - 1, 9)),
                  false,
                  i));
        }
        GramFilter filter = GramFilter.of(keys, stride, narrow, random.nextInt(narrow, 9));
        int places = random.nextInt(1000, Sampler.STRETCH + 1);
        BitSet expected = marks(new Sampler(), filter, bytes, places);
        assertThat(expected.cardinality()).isGreaterThan(30);
        assertThat(marks(vector, filter, bytes, places)).isEqualTo(expected);
      }
    }
  }

  private static BitSet marks(Sampler sampler, GramFilter filter, byte[] bytes, int places) {
    long[] marks = new long[Sampler.STRETCH / Sampler.SPAN];
    sampler.sample(filter, bytes, Window.START + 1, places, marks);
    return BitSet.valueOf(marks).get(0, places);
  }
}
