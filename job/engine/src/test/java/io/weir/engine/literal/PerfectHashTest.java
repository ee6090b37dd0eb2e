package io.weir.engine.literal;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class PerfectHashTest {
  @Test
  void everyKeyGetsASlotOfItsOwnAndFewSlotsStayEmpty() {
    for (int count : new int[] {0, 1, 2, 3, 17, 1000, 50_000}) {
      assertThat(hold(new Random(count).longs(count).toArray()).slots())
          .isLessThanOrEqualTo(count + count / 10 + 4);
    }
  }

  @Test
  void keysThatCrowdIntoOneBucketStillGetTheirOwnSlots() {
    long inverse =
        new BigInteger(Long.toUnsignedString(Keys.MIX))
            .modInverse(BigInteger.ONE.shiftLeft(Long.SIZE))
            .longValue();
    assertThat(hold(LongStream.range(0, 2000).map(low -> low * inverse).toArray()).seed())
        .isNotEqualTo(Keys.MIX);
  }

  private static PerfectHash hold(long[] keys) {
    PerfectHash hash = PerfectHash.of(keys);
    int[] slots = Arrays.stream(keys).mapToInt(hash::slotOf).distinct().toArray();
    assertThat(slots).hasSameSizeAs(keys);
    assertThat(Arrays.stream(slots).filter(slot -> slot < 0 || slot >= hash.slots())).isEmpty();
    return hash;
  }
}
