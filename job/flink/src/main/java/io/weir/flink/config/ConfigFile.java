package io.weir.flink.config;

import io.weir.flink.config.Setting.Shape;
import io.weir.rules.input.Inputs;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.reader.UnicodeReader;

/** Reads the YAML file. It builds no objects: every value stays the text that was written. */
final class ConfigFile {
  private static final int DEEPEST = 16;

  private final Path file;
  private final List<Given> given = new ArrayList<>();
  private final Set<String> seen = new HashSet<>();

  private ConfigFile(Path file) {
    this.file = file;
  }

  static List<Given> read(Path file) {
    ConfigFile config = new ConfigFile(file);
    Node root = config.parse();
    if (root instanceof MappingNode settings) {
      settings.getValue().forEach(config::setting);
    } else if (root != null && !root.getTag().equals(Tag.NULL)) {
      throw config.wrong(root, "expected lines of the form 'key: value'");
    }
    return config.given;
  }

  private @Nullable Node parse() {
    try {
      return new Yaml()
          .compose(new UnicodeReader(new ByteArrayInputStream(Files.readAllBytes(file))));
    } catch (IOException e) {
      throw new ConfigException(file.toString(), Inputs.describe(e));
    } catch (MarkedYAMLException e) {
      // The parser's own message quotes the line, which may hold a password.
      String problem =
          e.getProblem().replaceFirst("(?s)(,? but found|(?<=alias|handle) |: ).*", "");
      throw new ConfigException(
          file + ":" + (e.getProblemMark().getLine() + 1), "not valid YAML: " + problem);
    } catch (YAMLException e) {
      throw new ConfigException(file.toString(), "not a YAML file in UTF-8");
    }
  }

  private void setting(NodeTuple line) {
    Node at = line.getKeyNode();
    String key = text(at);
    Setting setting =
        Setting.named(key)
            .filter(named -> named != Setting.CONFIG && !key.startsWith("-"))
            .orElseThrow(() -> wrong(at, "unknown key '" + key + "'" + suggestionFor(key)));
    Node value = line.getValueNode();
    if (value.getTag().equals(Tag.NULL)) {
      return;
    }
    switch (setting.shape()) {
      case MAP -> entries(setting, "", value, 0);
      case LIST, PATHS -> add(setting, "", at, texts(value));
      default -> add(setting, "", at, List.of(text(value)));
    }
  }

  private static String suggestionFor(String key) {
    List<String> keys =
        Arrays.stream(Setting.values()).filter(s -> s != Setting.CONFIG).map(Setting::key).toList();
    return Spelling.slipOf(key, keys).isEmpty() && KafkaProperties.isKnown(key)
        ? "; Kafka's properties go under 'kafka:'"
        : Spelling.suggestion(key, keys);
  }

  /** Nested keys are joined with dots, as in Flink's own file. */
  private void entries(Setting setting, String prefix, Node node, int depth) {
    if (!(node instanceof MappingNode map) || depth == DEEPEST) {
      throw wrong(node, "expected lines of the form 'key: value' under " + setting.key());
    }
    for (NodeTuple line : map.getValue()) {
      String entry = prefix + text(line.getKeyNode());
      Node value = line.getValueNode();
      if (value instanceof MappingNode) {
        entries(setting, entry + '.', value, depth + 1);
      } else {
        String joined = String.join(setting == Setting.FLINK ? ";" : ",", texts(value));
        boolean group = setting == Setting.VAR && value instanceof SequenceNode;
        add(setting, entry, line.getKeyNode(), List.of(group ? '[' + joined + ']' : joined));
      }
    }
  }

  private void add(Setting setting, String entry, Node at, List<String> values) {
    if (!seen.add(setting.key() + ' ' + entry)) {
      throw wrong(at, "'" + (entry.isEmpty() ? setting.key() : entry) + "' is set twice");
    }
    if (!values.isEmpty()) {
      boolean paths = setting.shape() == Shape.PATH || setting.shape() == Shape.PATHS;
      given.add(
          new Given(
              setting,
              entry,
              paths ? values.stream().map(path -> beside(path, at)).toList() : values,
              Given.Source.FILE,
              placeOf(at) + ": " + setting.key()));
    }
  }

  private String beside(String path, Node at) {
    try {
      return file.resolveSibling(path).toString();
    } catch (InvalidPathException e) {
      throw wrong(at, "not a path");
    }
  }

  private List<String> texts(Node node) {
    return node instanceof SequenceNode list
        ? list.getValue().stream().map(this::text).toList()
        : List.of(text(node));
  }

  private String text(Node node) {
    if (!(node instanceof ScalarNode scalar)) {
      throw wrong(node, "expected a single value; quote one that starts with [ or {");
    } else if (!node.getTag().startsWith(Tag.PREFIX)) {
      throw wrong(node, "quote a value that starts with !");
    }
    return scalar.getValue();
  }

  private String placeOf(Node node) {
    return file + ":" + (node.getStartMark().getLine() + 1);
  }

  private ConfigException wrong(Node node, String reason) {
    return new ConfigException(placeOf(node), reason);
  }
}
