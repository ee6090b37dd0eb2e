package io.weir.flink.config;

import io.weir.flink.kafka.KafkaAccess;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.ConfigDef.ConfigKey;
import org.apache.kafka.common.config.types.Password;
import org.apache.kafka.common.security.JaasContext;

/**
 * Checks the user's Kafka properties at once, where a bad one would otherwise fail the job at each
 * restart. A name that Kafka does not know passes, since plug-ins have their own.
 */
final class KafkaProperties {
  private static final Map<String, ConfigKey> KNOWN = new HashMap<>();
  private static final String JAAS = "sasl.jaas.config";
  private static final List<String> OWN =
      List.of(
          "transactional.id",
          "group.id",
          "key.serializer",
          "value.serializer",
          "key.deserializer",
          "value.deserializer");

  static {
    KNOWN.putAll(AdminClientConfig.configDef().configKeys());
    KNOWN.putAll(ProducerConfig.configDef().configKeys());
    KNOWN.putAll(ConsumerConfig.configDef().configKeys());
  }

  private KafkaProperties() {}

  static boolean isKnown(String name) {
    return KNOWN.containsKey(name);
  }

  static void check(Given property) {
    String name = KafkaAccess.withoutClient(property.entry());
    ConfigKey key = KNOWN.get(name);
    if (OWN.contains(name)) {
      String instead = name.endsWith(".id") ? ", from the setting 'name'" : "";
      throw property.wrong("Weir sets " + name + " itself" + instead);
    } else if (key == null) {
      String meant = Spelling.slipOf(name, KNOWN.keySet()).orElse(null);
      if (meant != null) {
        throw property.wrong("unknown property '" + name + "'; did you mean " + meant + "?");
      }
    } else if (!property.value().contains("${")) { // A config provider fills those in later.
      checkValue(property, key);
    }
  }

  private static void checkValue(Given property, ConfigKey key) {
    try {
      Object value = ConfigDef.parseType(key.name, property.value(), key.type);
      if (key.validator != null) {
        key.validator.ensureValid(key.name, value);
      }
      if (key.name.equals(JAAS)) {
        JaasContext.loadClientContext(Map.of(JAAS, new Password(property.value())));
      }
    } catch (org.apache.kafka.common.KafkaException | IllegalArgumentException e) {
      // Kafka's message about a JAAS line quotes pieces of it.
      throw property.wrong(
          key.name.equals(JAAS)
              ? JAAS + " must read: LoginModuleClass required username=\"…\" password=\"…\";"
              : String.valueOf(e.getMessage()));
    }
  }
}
