package io.weir.cli.job;

import static java.util.Objects.requireNonNull;

import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Packets;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.util.Random;

/** What the demo sends: small files among the resources, and a capture that is made here. */
final class DemoSamples {
  static final String CAPTURE = "office.pcap";

  private DemoSamples() {}

  static InputStream open(String name) {
    return name.equals(CAPTURE)
        ? new ByteArrayInputStream(capture())
        : requireNonNull(DemoSamples.class.getResourceAsStream("/io/weir/cli/demo/" + name), name);
  }

  /** Three look-ups, of which a threshold lets one alert; and a request in shuffled segments. */
  private static byte[] capture() {
    CaptureBuilder capture = new CaptureBuilder();
    for (int port = 53_001; port <= 53_003; port++) {
      capture
          .udp("10.0.0.5:" + port, "10.0.0.1:53", Packets.dnsQuery("cdn.beacon.example"))
          .pause(2);
    }
    capture
        .tcp("10.0.0.5:49152", "192.0.2.7:8080")
        .open()
        .scrambled(new Random(1))
        .client(
            "GET /files/update.exe HTTP/1.1\r\nHost: cdn.beacon.example\r\nUser-Agent: PowerShell/7.4\r\n\r\n")
        .server("HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\n\r\n")
        .close();
    return capture.toBytes();
  }
}
