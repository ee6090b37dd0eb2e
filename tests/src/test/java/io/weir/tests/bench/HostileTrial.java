package io.weir.tests.bench;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.cli.scan.ScannerPass;
import io.weir.engine.PatternSet;
import io.weir.rules.model.Payload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * The child of {@link HostileSection}: one JVM that warms up on the first input, then meets the
 * others.
 */
final class HostileTrial {
  private static final int WARM_UP_SHARE = 4;

  private HostileTrial() {}

  /** Takes seconds, the rules and the inputs. */
  public static void main(String[] args) throws IOException {
    double seconds = Double.parseDouble(args[0]);
    PatternSet patterns = RuleLine.compile(RuleLine.read(Path.of(args[1])));
    List<Map<String, Number>> results = new ArrayList<>();
    for (int i = 2; i < args.length; i++) {
      List<Payload> input = Records.read(Path.of(args[i]));
      ScannerPass pass = new ScannerPass(patterns, input);
      System.gc();
      BestPass best =
          BestPass.of(pass::run, Records.bytes(input), i == 2 ? WARM_UP_SHARE * seconds : seconds);
      results.add(Map.of("mb_per_s", best.megabytesPerSecond(), "matches", best.matches()));
    }
    new ObjectMapper().writeValue(System.out, results);
  }
}
