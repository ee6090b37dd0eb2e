package io.weir.rules.model;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.UUID;
import org.junit.jupiter.api.Test;

class NameUuidTest {
  @Test
  void givesWhatTheJdkGives() {
    for (int length = 0; length < 100; length++) {
      String name = "é\0a".repeat(length);
      assertThat(NameUuid.of(name))
          .isEqualTo(UUID.nameUUIDFromBytes(name.getBytes(UTF_8)).toString());
    }
  }
}
