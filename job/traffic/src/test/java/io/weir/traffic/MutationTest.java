package io.weir.traffic;

import static org.assertj.core.api.Assertions.assertThatCode;

import io.weir.traffic.capture.CaptureFuzzer;
import io.weir.traffic.capture.PacketFuzzer;
import io.weir.traffic.flow.ProtocolFuzzer;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Runs the fuzzers' checks on seeded mutations; {@code tests/fuzz} lets Jazzer choose them. */
class MutationTest {
  @Test
  void damagedCapturesRaiseNothing() {
    mutate(CaptureFuzzer.seeds(), 1500, CaptureFuzzer::fuzzerTestOneInput);
  }

  @Test
  void damagedPacketsRaiseNothingAndSurviveStoring() {
    mutate(PacketFuzzer.seeds(), 300, PacketFuzzer::fuzzerTestOneInput);
  }

  @Test
  void damagedProtocolsAreParsedAlikeHoweverTheyAreCut() {
    mutate(ProtocolFuzzer.seeds(), 400, ProtocolFuzzer::fuzzerTestOneInput);
  }

  private static void mutate(List<byte[]> seeds, int rounds, Consumer<byte[]> check) {
    Random random = new Random(1);
    for (byte[] seed : seeds) {
      for (int round = 0; round < rounds; round++) {
        byte[] input =
            Arrays.copyOf(seed, round % 8 == 0 ? 1 + random.nextInt(seed.length) : seed.length);
        for (int changes = 1 + random.nextInt(4); changes > 0; changes--) {
          input[random.nextInt(input.length)] =
              random.nextBoolean() ? (byte) random.nextInt() : seed[random.nextInt(seed.length)];
        }
        assertThatCode(() -> check.accept(input))
            .as(() -> HexFormat.of().formatHex(input))
            .doesNotThrowAnyException();
      }
    }
  }
}
