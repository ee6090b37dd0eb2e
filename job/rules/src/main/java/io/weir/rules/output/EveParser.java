package io.weir.rules.output;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads an alert back from its EVE line, to show it on a terminal. */
final class EveParser {
  private static final ObjectMapper JSON = new ObjectMapper();

  private EveParser() {}

  static Alert parse(byte[] json) {
    try {
      JsonNode root = JSON.readTree(json);
      JsonNode match = root.required("match");
      Instant time = EveJson.TIMESTAMP.parse(root.path("timestamp").asText(), Instant::from);
      return new Alert(
          match.path("id").asText(),
          time.getEpochSecond() * 1_000_000 + time.getLong(ChronoField.MICRO_OF_SECOND),
          match.path("flow").asText(),
          root.path("direction").asText().equals("to_client")
              ? Direction.TO_CLIENT
              : Direction.TO_SERVER,
          endpoints(root),
          origin(match),
          signature(root.required("alert"), match.path("rule").asText()),
          match(match),
          match.path("rules_version").asLong());
    } catch (IOException | DateTimeException e) {
      throw new IllegalArgumentException("not an alert in EVE JSON", e);
    }
  }

  private static @Nullable Endpoints endpoints(JsonNode root) {
    if (!root.has("src_ip")) {
      return null;
    }
    int protocol = EveJson.protocolNumber(root.path("proto").asText());
    return new Endpoints(
        root.path("src_ip").asText(),
        root.path("src_port").asInt(-1),
        root.path("dest_ip").asText(),
        root.path("dest_port").asInt(-1),
        protocol);
  }

  private static Origin origin(JsonNode match) {
    return new Origin(
        match.path("input").textValue(),
        match.path("line").asLong(0),
        match.path("topic").textValue(),
        match.path("partition").asInt(-1),
        match.path("offset").asLong(-1),
        match.path("host").textValue(),
        match.path("file").textValue());
  }

  private static Signature signature(JsonNode alert, String rule) {
    Map<String, List<String>> metadata = new LinkedHashMap<>();
    alert.path("metadata").forEachEntry((key, values) -> metadata.put(key, texts(values)));
    return new Signature(
        rule,
        alert.path("signature_id").asLong(),
        alert.path("rev").asInt(),
        alert.path("signature").asText(),
        alert.path("category").asText(),
        alert.path("severity").asInt(),
        texts(alert.path("references")),
        metadata);
  }

  private static Match match(JsonNode match) {
    String text = match.path("text").asText();
    String excerpt = match.path("excerpt").asText();
    int at = excerpt.indexOf(text);
    return new Match(
        match.path("start").asLong(-1),
        match.path("end").asLong(),
        at < 0 ? "" : excerpt.substring(0, at),
        text,
        at < 0 ? "" : excerpt.substring(at + text.length()),
        match.path("buffer").textValue());
  }

  private static List<String> texts(JsonNode array) {
    return array.valueStream().map(JsonNode::asText).toList();
  }
}
