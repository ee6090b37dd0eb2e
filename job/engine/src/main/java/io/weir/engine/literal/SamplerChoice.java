package io.weir.engine.literal;

import java.util.Optional;

/**
 * Chooses between the {@link Sampler} and its vector twin. The twin crawls until the optimising
 * compiler has seen it, which takes most of a second, so a process turns to it only once it has
 * scanned enough for that to pay. One per thread.
 */
final class SamplerChoice {
  private static final long WORTH_COMPILING = 64L << 20;

  /** Whether any thread has got that far. */
  private static volatile boolean busy;

  private Sampler sampler = new Sampler();
  private boolean settled;
  private long scanned;

  /** The sampler for the next block. */
  Sampler next(int length) {
    if (!settled) {
      scanned += length;
      if (busy || scanned > WORTH_COMPILING) {
        settle();
      }
    }
    return sampler;
  }

  private void settle() {
    busy = true;
    settled = true;
    // Without the optimising compiler the JVM calls itself interpreted, or an emulated client.
    String mode = System.getProperty("java.vm.info", "");
    if (!mode.contains("interpreted") && !mode.contains("emulated-client")) {
      sampler = vectorTwin().filter(Sampler::pays).orElse(sampler);
    }
  }

  /** Found by name, since the Vector API is an incubating module that a JVM may lack. */
  static Optional<Sampler> vectorTwin() {
    try {
      Class<?> twin = Class.forName("io.weir.engine.literal.VectorSampler");
      return Optional.of(twin.asSubclass(Sampler.class).getDeclaredConstructor().newInstance());
    } catch (ReflectiveOperationException | LinkageError absent) {
      return Optional.empty();
    }
  }
}
