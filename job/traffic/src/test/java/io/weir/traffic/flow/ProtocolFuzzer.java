package io.weir.traffic.flow;

import static io.weir.traffic.bytes.Bytes.ascii;

import io.weir.traffic.Dialogues;
import io.weir.traffic.Seeds;
import io.weir.traffic.Sightings;
import io.weir.traffic.bytes.Slice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Takes bytes for the turns of a connection, in HTTP, DNS, TLS or whatever they are recognised as.
 * Besides not failing, the parsers must find the same in scrambled segments as in whole ones.
 */
public final class ProtocolFuzzer {
  private static final String BETWEEN_TURNS = "~~";
  private static final TrafficLimits LIMITS = new TrafficLimits(0, 512);

  private ProtocolFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    Object[] turns = Slice.of(input).toString().split(BETWEEN_TURNS, 8);
    Sightings whole = new Sightings(Sightings.turns(null, turns).toBytes(), LIMITS, 0);
    Sightings cut =
        new Sightings(Sightings.turns(new Random(input.length), turns).toBytes(), LIMITS, 3);
    if (!whole.outcome().equals(cut.outcome())) {
      throw new AssertionError("scrambling changed " + whole.outcome() + " to " + cut.outcome());
    }
  }

  public static List<byte[]> seeds() {
    List<byte[]> seeds = new ArrayList<>();
    for (Object[] turns : Dialogues.all()) {
      Stream<String> texts =
          Arrays.stream(turns)
              .map(it -> it instanceof byte[] bytes ? Slice.of(bytes).toString() : (String) it);
      seeds.add(ascii(String.join(BETWEEN_TURNS, texts.toList())));
    }
    return seeds;
  }

  /** Writes the seeds into a folder. */
  public static void main(String[] arguments) throws IOException {
    Seeds.write(seeds(), Path.of(arguments[0]));
  }
}
