package io.weir.traffic.capture;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Seeds;
import io.weir.traffic.Sightings;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Takes any bytes for a capture file. */
public final class CaptureFuzzer {
  private CaptureFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Sightings.of(input);
  }

  public static List<byte[]> seeds() {
    return List.of(CaptureFileTest.pcapng(), Sightings.turns(null, Dialogues.dns()).toBytes());
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] arguments) throws IOException {
    Seeds.write(seeds(), Path.of(arguments[0]));
  }
}
