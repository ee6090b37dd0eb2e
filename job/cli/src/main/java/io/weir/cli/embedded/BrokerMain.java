package io.weir.cli.embedded;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/** The embedded broker as a process of its own, for {@code deploy/local-cluster}. */
final class BrokerMain {
  private BrokerMain() {}

  /** Takes a folder, a port, and broker settings as KEY=VALUE. Runs until it is stopped. */
  public static void main(String[] args) throws InterruptedException {
    Map<String, String> settings = new HashMap<>();
    for (int i = 2; i < args.length; i++) {
      String[] pair = args[i].split("=", 2);
      settings.put(pair[0], pair.length == 2 ? pair[1] : "");
    }
    try {
      EmbeddedBroker broker =
          EmbeddedBroker.start(Path.of(args[0]), Integer.parseInt(args[1]), settings);
      Runtime.getRuntime().addShutdownHook(new Thread(broker::close));
      System.out.println("Kafka is on " + broker.bootstrapServers());
    } catch (IOException | RuntimeException e) {
      System.err.println("cannot start the broker: " + e.getMessage());
      System.exit(1);
    }
    Thread.currentThread().join();
  }
}
