package io.weir.cli.job;

import io.weir.cli.options.CommandFailure;
import io.weir.rules.input.Inputs;
import java.io.IOException;
import java.util.concurrent.Callable;
import org.apache.kafka.common.KafkaException;

/** A command whose troubles with Kafka, Flink or the disk reach the user as one plain line. */
abstract class JobCommand implements Callable<Integer> {

  /** Does the work, and gives the exit status. */
  abstract int run() throws IOException, InterruptedException;

  @Override
  public final Integer call() throws InterruptedException {
    try {
      return run();
    } catch (java.nio.file.FileSystemException e) {
      throw new CommandFailure(e.getFile() + ": " + Inputs.describe(e), e);
    } catch (IOException e) {
      throw new CommandFailure(Inputs.describe(e), e);
    } catch (KafkaException e) {
      throw new CommandFailure(describe(e), e);
    }
  }

  private static String describe(KafkaException failure) {
    Throwable root = failure;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    if (failure.getCause() == null) {
      return String.valueOf(failure.getMessage());
    }
    boolean silent = root instanceof org.apache.kafka.common.errors.TimeoutException;
    return failure.getMessage() + ": " + (silent ? "no broker answers there" : root.getMessage());
  }
}
