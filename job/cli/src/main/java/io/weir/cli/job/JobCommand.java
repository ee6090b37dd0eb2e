package io.weir.cli.job;

import io.weir.cli.options.CommandFailure;
import io.weir.flink.kafka.KafkaFailures;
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
      throw new CommandFailure(KafkaFailures.describe(e), e);
    }
  }
}
