package io.weir.traffic.packet;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
  @ParameterizedTest
  @CsvSource({
    "192.0.2.255,192.0.2.255",
    "::,::",
    "0:0:0:0:0:0:0:1,::1",
    "2001:DB8::,2001:db8::",
    "1:0:0:2:0:0:0:3,1:0:0:2::3",
    "1:0:2:3:4:5:6:7,1:0:2:3:4:5:6:7",
    "::ffff:1.2.3.4,::ffff:102:304"
  })
  void addressIsWrittenInItsShortForm(String text, String shortForm) {
    assertThat(Address.parse(text)).hasToString(shortForm);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "1.2.3",
        "1.2.3.256",
        "1.2.3.4.",
        "localhost",
        ":::",
        "1::2::3",
        "1:2",
        "12345::",
        "1:2:3:4::5:6:7:8"
      })
  void otherTextIsNoAddress(String text) {
    assertThat(Address.parse(text)).isNull();
  }
}
