package io.weir.tests.cluster;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.flink.util.FileUtils;

/** The project's files. */
public final class Checkout {
  /** Found from tests/target/test-classes. */
  public static final Path ROOT = classes().resolve("../../..").normalize();

  private Checkout() {}

  private static Path classes() {
    try {
      return Path.of(Checkout.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (java.net.URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  public static String read(String file) {
    try {
      return Files.readString(ROOT.resolve(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An empty folder that is left behind, so that its logs can be read after a failure. */
  public static Path scratch(String name) throws IOException {
    Path folder = ROOT.resolve("tests/target/scratch").resolve(name);
    FileUtils.deleteDirectory(folder.toFile());
    return Files.createDirectories(folder);
  }
}
