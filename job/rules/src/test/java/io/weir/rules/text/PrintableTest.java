package io.weir.rules.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.List;
import org.junit.jupiter.api.Test;

class PrintableTest {

  @Test
  void controlsAndMarksThatReorderTextAreEscaped() {
    assertThat(Printable.of("é🙂\u001b[0m\u009b\u202e\r\n"))
        .isEqualTo("é🙂\\x1b[0m\\xc2\\x9b\\xe2\\x80\\xae\\r\\n");
  }

  @Test
  void overlongFormsSurrogatesAndNumbersBeyondUnicodeAreEscaped() {
    for (String digits : List.of("e08080", "f0808080", "eda080", "f4908080", "c1bf", "e28241")) {
      byte[] bytes = HexFormat.of().parseHex(digits);
      assertThat(Printable.of(bytes, 0, bytes.length))
          .isEqualTo(digits.replaceAll("..", "\\\\x$0").replace("\\x41", "A"));
    }
  }

  @Test
  void bytesThatAreNotUtf8AreEscapedOneByOne() {
    byte[] bytes = {
      (byte) 0xc0, (byte) 0x80, (byte) 0xe9, 'a', (byte) 0xff, (byte) 0xf0, (byte) 0x9f
    };
    assertThat(Printable.of(bytes, 0, bytes.length)).isEqualTo("\\xc0\\x80\\xe9a\\xff\\xf0\\x9f");
  }
}
