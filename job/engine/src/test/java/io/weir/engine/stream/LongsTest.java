package io.weir.engine.stream;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LongsTest {
  @Test
  void sortsAndDropsRepeatsHoweverTheValuesAreSpread() {
    Random random = new Random(1);
    Longs longs = new Longs();
    for (int round = 0; round < 600; round++) {
      int shift = random.nextInt(Long.SIZE);
      long mask = random.nextBoolean() ? -1 : ~0xfffffffcL;
      long[] values =
          random
              .longs(random.nextInt(1 << random.nextInt(14)))
              .map(value -> value >> shift & mask)
              .toArray();
      longs.clear();
      Arrays.stream(values).forEach(longs::add);
      longs.sortDistinct();
      assertThat(longs.toArray()).isEqualTo(Arrays.stream(values).sorted().distinct().toArray());
    }
  }
}
