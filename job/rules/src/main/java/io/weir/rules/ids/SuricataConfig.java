package io.weir.rules.ids;

import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleText;
import io.weir.rules.input.Inputs;
import io.weir.rules.model.RuleFile;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the {@code vars} of a {@code suricata.yaml}, and nothing else of it. */
public final class SuricataConfig {
  static final String NAME = "suricata.yaml";

  private SuricataConfig() {}

  /** The variables in the file at a path, or else an {@link IllegalArgumentException}. */
  public static Map<String, String> variablesIn(String path) {
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      return variablesOf(
          RuleText.decode(new RuleFile(path, in.readNBytes(RuleText.MAX_BYTES + 1))));
    } catch (IOException | InvalidPathException e) {
      throw new IllegalArgumentException(path + ": " + Inputs.describe(e), e);
    } catch (RuleException e) {
      throw new IllegalArgumentException(path + ": " + e.reason(), e);
    }
  }

  /** The address and port groups by name; throws {@link RuleException} if there are none. */
  static Map<String, String> variablesOf(RuleText file) {
    JsonNode vars;
    try {
      vars = new YAMLMapper().readTree(sectionOf(file)).path("vars");
    } catch (JsonProcessingException e) {
      JsonLocation place = e.getLocation();
      String where = place == null ? "" : " near line " + place.getLineNr();
      throw new RuleException("file", "its vars are not valid YAML" + where);
    }
    Map<String, String> variables = new HashMap<>();
    for (String kind : List.of("address-groups", "port-groups")) {
      for (Map.Entry<String, JsonNode> group : vars.path(kind).properties()) {
        variables.put(group.getKey(), textOf(group.getValue()));
      }
    }
    if (variables.isEmpty()) {
      throw new RuleException("file", "it has no address-groups or port-groups under vars");
    }
    return variables;
  }

  /** The file with all but {@code vars} blanked: Suricata takes tags that YAML readers refuse. */
  private static String sectionOf(RuleText file) {
    StringBuilder text = new StringBuilder();
    boolean inside = false;
    for (String line : file.lines()) {
      if (!line.isEmpty() && line.charAt(0) > ' ' && line.charAt(0) != '#') {
        inside = line.startsWith("vars:");
      }
      text.append(inside ? line : "").append('\n');
    }
    return text.toString();
  }

  private static String textOf(JsonNode value) {
    if (!value.isArray()) {
      return value.asText();
    }
    List<String> members = new ArrayList<>();
    value.forEach(member -> members.add(textOf(member)));
    return "[" + String.join(",", members) + "]";
  }
}
