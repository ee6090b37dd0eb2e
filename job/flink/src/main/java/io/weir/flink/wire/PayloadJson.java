package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import io.weir.rules.input.Timestamps;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.rules.output.EveJson;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Payloads as JSON. An object with text is a shipper's log record and stands alone; one without,
 * but with {@code flow} and bytes or an end, is a piece of that flow.
 */
public final class PayloadJson {
  private PayloadJson() {}

  /**
   * Decodes a record.
   *
   * @param name the flow name of a log record that names no host or file
   * @param time the time of a record that gives none
   */
  public static Payload read(byte[] value, JsonFields fields, String name, long time) {
    JsonNode root = parse(value);
    JsonNode stamp = find(root, fields.time());
    long micros = stamp == null ? time : Timestamps.micros(stamp.asText(), time);
    String host = text(find(root, fields.host()));
    String file = text(find(root, fields.file()));
    Origin origin =
        new Origin(text(root.get("input")), root.path("line").asLong(), null, -1, -1, host, file);
    JsonNode text = find(root, fields.text());
    if (text == null
        && text(root.get("flow")) != null
        && (root.has("data") || root.has("data_base64") || root.has("end_of_flow"))) {
      return piece(root, micros, origin);
    }
    if (text == null) {
      throw new MalformedRecordException(
          "no text in " + String.join(" or ", fields.text()) + ", and no flow with data");
    }
    return Payload.record(
        requireNonNullElse(host, requireNonNullElse(file, name)),
        micros,
        withoutLineEnd(text.asText().getBytes(UTF_8)),
        new Origin(null, 0, null, -1, -1, host, file));
  }

  /** A stray byte that is not UTF-8, as logs have, is replaced and does not cost the record. */
  private static JsonNode parse(byte[] value) {
    try {
      return PlainJson.parse(value);
    } catch (MalformedRecordException e) {
      return PlainJson.parse(new String(value, UTF_8).getBytes(UTF_8));
    }
  }

  /** A log record without the line end that some shippers leave on it. */
  public static byte[] withoutLineEnd(byte[] line) {
    int length = line.length;
    length -= length > 0 && line[length - 1] == '\n' ? 1 : 0;
    length -= length > 0 && line[length - 1] == '\r' ? 1 : 0;
    return length == line.length ? line : Arrays.copyOf(line, length);
  }

  private static Payload piece(JsonNode root, long micros, Origin origin) {
    byte[] data = new byte[0];
    if (root.hasNonNull("data_base64")) {
      PlainJson.expect(!root.hasNonNull("data"), "data", "left out beside data_base64");
      data = PlainJson.base64(root.get("data_base64"), "data_base64");
    } else if (root.hasNonNull("data")) {
      PlainJson.expect(root.get("data").isTextual(), "data", "a string");
      data = root.get("data").textValue().getBytes(UTF_8);
    }
    String direction = root.path("direction").asText("to_server").toLowerCase(Locale.ROOT);
    PlainJson.expect(
        direction.equals("to_server") || direction.equals("to_client"),
        "direction",
        "to_server or to_client");
    JsonNode end = root.path("end_of_flow");
    PlainJson.expect(
        end.isBoolean() || !root.hasNonNull("end_of_flow"), "end_of_flow", "true or false");
    return new Payload(
        Payload.Kind.STREAM,
        root.get("flow").asText(),
        direction.equals("to_server") ? Direction.TO_SERVER : Direction.TO_CLIENT,
        micros,
        data,
        0,
        data.length,
        end.asBoolean(),
        endpoints(root),
        null,
        origin);
  }

  private static @Nullable Endpoints endpoints(JsonNode root) {
    String source = text(root.get("src_ip"));
    String destination = text(root.get("dest_ip"));
    if (source == null || destination == null) {
      return null;
    }
    int protocol = EveJson.protocolNumber(root.path("proto").asText());
    return new Endpoints(
        source,
        root.path("src_port").asInt(-1),
        destination,
        root.path("dest_port").asInt(-1),
        protocol);
  }

  private static @Nullable String text(@Nullable JsonNode node) {
    return node != null && node.isValueNode() && !node.isNull() ? node.asText() : null;
  }

  private static @Nullable JsonNode find(JsonNode root, List<String> names) {
    for (String name : names) {
      JsonNode found = find(root, name);
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private static @Nullable JsonNode find(JsonNode object, String name) {
    JsonNode whole = object.get(name);
    if (whole != null && whole.isValueNode() && !whole.isNull()) {
      return whole;
    }
    for (int dot = name.indexOf('.'); dot >= 0; dot = name.indexOf('.', dot + 1)) {
      JsonNode inner = object.get(name.substring(0, dot));
      JsonNode found = inner == null ? null : find(inner, name.substring(dot + 1));
      if (found != null) {
        return found;
      }
    }
    return null;
  }
}
