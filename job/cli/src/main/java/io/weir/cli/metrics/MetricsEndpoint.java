package io.weir.cli.metrics;

import io.prometheus.client.CollectorRegistry;
import io.prometheus.client.exporter.HTTPServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.Map;
import java.util.Properties;
import org.apache.flink.metrics.prometheus.AbstractPrometheusReporter;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/**
 * Flink's Prometheus reporter on one address. The stock one has the same metrics under the same
 * names, but always listens on every interface.
 */
public final class MetricsEndpoint implements MetricReporterFactory {
  private static final String PREFIX = "metrics.reporter.weir.";

  /**
   * The Flink options that serve metrics there. Flink would only log that it cannot, so that is
   * tried here first.
   */
  public static Map<String, String> at(String address, int port) throws IOException {
    try (ServerSocket free = new ServerSocket(port, 1, InetAddress.getByName(address))) {
      return Map.of(
          PREFIX + "factory.class", MetricsEndpoint.class.getName(),
          PREFIX + "host", address,
          PREFIX + "port", Integer.toString(free.getLocalPort()));
    } catch (IOException e) {
      throw new IOException(
          "cannot serve metrics on " + address + ":" + port + " (" + e.getMessage() + ")", e);
    }
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return new Reporter(
        new InetSocketAddress(
            properties.getProperty("host", "127.0.0.1"),
            Integer.parseInt(String.valueOf(properties.get("port")))));
  }

  private static final class Reporter extends AbstractPrometheusReporter {
    private final HTTPServer server;

    Reporter(InetSocketAddress address) {
      try {
        Field registry = AbstractPrometheusReporter.class.getDeclaredField("registry");
        registry.setAccessible(true);
        server = new HTTPServer(address, (CollectorRegistry) registry.get(this), true);
      } catch (IOException e) {
        throw new UncheckedIOException("cannot serve metrics on " + address, e);
      } catch (ReflectiveOperationException e) {
        throw new LinkageError("Flink's Prometheus reporter has changed", e);
      }
    }

    @Override
    public void close() {
      server.stop();
      super.close();
    }
  }
}
