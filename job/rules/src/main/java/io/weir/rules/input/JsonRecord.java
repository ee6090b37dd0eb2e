package io.weir.rules.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.rules.output.EveJson;
import java.io.IOException;
import java.util.Base64;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One line of the {@code records} format. Messages never quote the data, which may be secret. */
final class JsonRecord {
  private static final JsonFactory JSON =
      JsonFactory.builder()
          .streamReadConstraints(
              StreamReadConstraints.builder().maxStringLength(Integer.MAX_VALUE).build())
          .disable(JsonFactory.Feature.CHARSET_DETECTION)
          .build();

  private @Nullable String flow;
  private byte @Nullable [] data;
  private Direction direction = Direction.TO_SERVER;
  private long timeMicros;
  private boolean end;
  private @Nullable String sourceIp;
  private @Nullable String destinationIp;
  private int sourcePort = -1;
  private int destinationPort = -1;
  private int protocol = -1;

  private JsonRecord(long timeMicros) {
    this.timeMicros = timeMicros;
  }

  /** The line's payload, or null for a blank line; the exception says why it is neither. */
  static @Nullable Payload parse(byte[] line, int start, int length, long time, Origin origin)
      throws IOException {
    JsonRecord record = new JsonRecord(time);
    try (JsonParser parser = JSON.createParser(line, start, length)) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        return null;
      } else if (first != JsonToken.START_OBJECT) {
        throw new IOException("expected one JSON object a line");
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        parser.nextToken();
        record.set(key.toLowerCase(Locale.ROOT), parser);
      }
      if (parser.nextToken() != null) {
        throw new IOException("expected one JSON object a line, and found more after it");
      }
    } catch (JsonProcessingException e) {
      String column = e.getLocation() == null ? "" : ", at column " + e.getLocation().getColumnNr();
      throw new IOException("not one whole JSON object" + column, e);
    }
    return record.toPayload(origin);
  }

  /** Whether the JSON that begins here, perhaps cut off, is a record or an array of them. */
  static boolean isRecord(byte[] text, int start) {
    boolean flow = false;
    boolean data = false;
    try (JsonParser parser = JSON.createParser(text, start, text.length - start)) {
      JsonToken first = parser.nextToken();
      if ((first == JsonToken.START_ARRAY ? parser.nextToken() : first) != JsonToken.START_OBJECT) {
        return false;
      }
      for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
        boolean scalar = parser.nextToken().isScalarValue();
        flow |= scalar && key.equalsIgnoreCase("flow");
        data |= scalar && key.equalsIgnoreCase("data");
        if (key.equalsIgnoreCase("data_base64")) {
          return true;
        } else if (key.equals("message") || key.equals("log")) {
          // A log's line, whose text would go unscanned in a record.
          return false;
        }
        parser.skipChildren();
      }
      return flow && data;
    } catch (IOException e) {
      return flow && data;
    }
  }

  private void set(String key, JsonParser value) throws IOException {
    if (value.currentToken() == JsonToken.VALUE_NULL) {
      return;
    }
    switch (key) {
      case "flow" -> flow = text(key, value);
      case "data" -> setData(text(key, value).getBytes(UTF_8));
      case "data_base64" -> setData(base64(text(key, value)));
      case "end_of_flow" -> end = Boolean.parseBoolean(text(key, value));
      case "direction" -> direction = direction(text(key, value));
      case "timestamp", "@timestamp" ->
          timeMicros = Timestamps.micros(text(key, value), timeMicros);
      case "src_ip" -> sourceIp = text(key, value);
      case "dest_ip" -> destinationIp = text(key, value);
      case "src_port" -> sourcePort = port(text(key, value));
      case "dest_port" -> destinationPort = port(text(key, value));
      case "proto" -> protocol = EveJson.protocolNumber(text(key, value));
      default -> value.skipChildren();
    }
  }

  private void setData(byte[] bytes) throws IOException {
    if (data != null) {
      throw new IOException("the record has more than one of data and data_base64");
    }
    data = bytes;
  }

  private Payload toPayload(Origin origin) throws IOException {
    if (flow == null) {
      throw new IOException("the record has no flow");
    } else if (data == null && !end) {
      throw new IOException("the record has neither data nor data_base64");
    }
    byte[] bytes = data == null ? new byte[0] : data;
    Endpoints endpoints =
        sourceIp == null || destinationIp == null
            ? null
            : new Endpoints(sourceIp, sourcePort, destinationIp, destinationPort, protocol);
    return new Payload(
        Payload.Kind.STREAM,
        flow,
        direction,
        timeMicros,
        bytes,
        0,
        bytes.length,
        end,
        endpoints,
        null,
        origin);
  }

  private static String text(String key, JsonParser value) throws IOException {
    if (!value.currentToken().isScalarValue()) {
      throw new IOException(key + " must be a plain value, not an object or an array");
    }
    return value.getText();
  }

  /** In either alphabet, padded or not, and perhaps wrapped as the base64 command does. */
  private static byte[] base64(String text) throws IOException {
    try {
      return Base64.getDecoder().decode(text);
    } catch (IllegalArgumentException strict) {
      try {
        return Base64.getDecoder()
            .decode(text.replaceAll("\\s", "").replace('-', '+').replace('_', '/'));
      } catch (IllegalArgumentException e) {
        throw new IOException("data_base64 is not base64", e);
      }
    }
  }

  /** A port that is none costs the record its port, not its scan. */
  private static int port(String text) {
    int port = text.matches("\\d{1,5}") ? Integer.parseInt(text) : -1;
    return port <= 0xffff ? port : -1;
  }

  private static Direction direction(String text) throws IOException {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "to_server" -> Direction.TO_SERVER;
      case "to_client" -> Direction.TO_CLIENT;
      default -> throw new IOException("direction is to_server or to_client");
    };
  }
}
