package io.weir.traffic;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The inputs that a fuzzer starts from. */
public final class Seeds {
  private Seeds() {}

  public static void write(List<byte[]> seeds, Path folder) throws IOException {
    for (int i = 0; i < seeds.size(); i++) {
      Files.write(folder.resolve("seed-" + i), seeds.get(i));
    }
  }
}
