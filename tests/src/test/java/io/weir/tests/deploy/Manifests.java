package io.weir.tests.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.tests.cluster.Checkout;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.flink.configuration.ConfigOption;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;

/** Reads the files of deploy/, and the names that they must agree with. */
final class Manifests {
  private Manifests() {}

  static List<JsonNode> yaml(String text) {
    LoaderOptions strict = new LoaderOptions();
    strict.setAllowDuplicateKeys(false);
    List<JsonNode> documents = new ArrayList<>();
    new Yaml(strict)
        .loadAll(text)
        .forEach(one -> documents.add(new ObjectMapper().valueToTree(one)));
    return documents;
  }

  static Map<String, String> texts(JsonNode map) {
    Map<String, String> texts = new TreeMap<>();
    map.properties().forEach(entry -> texts.put(entry.getKey(), entry.getValue().asText()));
    return texts;
  }

  static String version() {
    return fromPom("version");
  }

  /** The first element of this name in the root pom. */
  static String fromPom(String element) {
    return Dashboard.all("(?<=<" + element + ">)[^<]+", Checkout.read("pom.xml")).get(0);
  }

  /** Flink's options under their current keys, so a deprecated key is as unknown as a wrong one. */
  static Map<String, ConfigOption<?>> flinkOptions() throws ReflectiveOperationException {
    Map<String, ConfigOption<?>> options = new HashMap<>();
    for (String group :
        "Core Checkpointing StateBackend JobManager TaskManager HighAvailability Web Rest Rpc HeartbeatManager StateRecovery Pipeline"
            .split(" ", -1)) {
      for (Field field :
          Class.forName("org.apache.flink.configuration." + group + "Options").getFields()) {
        if (field.get(null) instanceof ConfigOption<?> option
            && !field.isAnnotationPresent(Deprecated.class)) {
          options.put(option.key(), option);
        }
      }
    }
    return options;
  }
}
