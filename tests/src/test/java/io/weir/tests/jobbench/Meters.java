package io.weir.tests.jobbench;

import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.flink.metrics.Counter;
import org.apache.flink.metrics.Gauge;
import org.apache.flink.metrics.Metric;
import org.apache.flink.metrics.MetricConfig;
import org.apache.flink.metrics.MetricGroup;
import org.apache.flink.metrics.reporter.MetricReporter;
import org.apache.flink.metrics.reporter.MetricReporterFactory;

/** Reads the metrics of a job in this JVM at any instant. */
public final class Meters implements MetricReporterFactory, MetricReporter {
  static final Map<String, String> SETTINGS =
      Map.of("metrics.reporter.meters.factory.class", Meters.class.getName());

  private static final Map<Metric, String> NAMES = new ConcurrentHashMap<>();

  /** One of Weir's metrics, over all subtasks. */
  static long sum(String name) {
    long sum = 0;
    for (Map.Entry<Metric, String> metric : NAMES.entrySet()) {
      if (metric.getValue().equals(name)) {
        sum +=
            metric.getKey() instanceof Counter counter
                ? counter.getCount()
                : (Long) ((Gauge<?>) metric.getKey()).getValue();
      }
    }
    return sum;
  }

  @Override
  public MetricReporter createMetricReporter(Properties properties) {
    return this;
  }

  @Override
  public void notifyOfAddedMetric(Metric metric, String name, MetricGroup group) {
    if (List.of(group.getScopeComponents()).contains("weir")) {
      NAMES.put(metric, name);
    }
  }

  @Override
  public void notifyOfRemovedMetric(Metric metric, String name, MetricGroup group) {
    NAMES.remove(metric);
  }

  @Override
  public void open(MetricConfig config) {}

  @Override
  public void close() {
    NAMES.clear();
  }
}
