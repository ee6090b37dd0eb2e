package io.weir.rules.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An alert as one line of Suricata's EVE JSON, with Weir's own fields under {@code match}. */
public final class EveJson {
  static final DateTimeFormatter TIMESTAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSSSSZ", Locale.ROOT)
          .withZone(ZoneOffset.UTC);

  /** As Suricata names them; any other is its number in three digits. */
  private static final Map<Integer, String> PROTOCOLS =
      Map.of(
          1,
          "ICMP",
          2,
          "IGMP",
          6,
          "TCP",
          17,
          "UDP",
          47,
          "GRE",
          50,
          "ESP",
          58,
          "IPv6-ICMP",
          132,
          "SCTP");

  private static final JsonFactory JSON = new JsonFactory();
  private static final int COMMUNITY_ID_LENGTH = 30;

  private EveJson() {}

  /** The alert in UTF-8, without a line end. */
  public static byte[] toBytes(Alert alert) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(768);
    try (JsonGenerator json = JSON.createGenerator(bytes)) {
      json.writeStartObject();
      Instant time = Instant.EPOCH.plus(alert.timeMicros(), ChronoUnit.MICROS);
      json.writeStringField("timestamp", TIMESTAMP.format(time));
      json.writeStringField("event_type", "alert");
      writeFlow(alert, json);
      writeSignature(alert.signature(), json);
      writeMatch(alert, json);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Reads what {@link #toBytes} wrote; anything else is an {@link IllegalArgumentException}. */
  public static Alert parse(byte[] json) {
    return EveParser.parse(json);
  }

  /** The name of an IP protocol. */
  public static String protocolName(int protocol) {
    String name = PROTOCOLS.get(protocol);
    return name != null ? name : String.format(Locale.ROOT, "%03d", protocol);
  }

  /** The IP protocol that a name or a number stands for, or -1. */
  public static int protocolNumber(String name) {
    for (Map.Entry<Integer, String> known : PROTOCOLS.entrySet()) {
      if (known.getValue().equalsIgnoreCase(name)) {
        return known.getKey();
      }
    }
    int number = name.matches("\\d{1,3}") ? Integer.parseInt(name) : -1;
    return number <= 0xff ? number : -1;
  }

  private static void writeFlow(Alert alert, JsonGenerator json) throws IOException {
    Endpoints endpoints = alert.endpoints();
    if (endpoints != null) {
      json.writeStringField("src_ip", endpoints.sourceIp());
      number("src_port", endpoints.sourcePort(), json);
      json.writeStringField("dest_ip", endpoints.destinationIp());
      number("dest_port", endpoints.destinationPort(), json);
      text("proto", endpoints.protocol() < 0 ? null : protocolName(endpoints.protocol()), json);
    }
    if (endpoints != null || alert.direction() == Direction.TO_CLIENT) {
      json.writeStringField("direction", alert.direction().name().toLowerCase(Locale.ROOT));
    }
    String flow = alert.flow();
    if (flow.length() == COMMUNITY_ID_LENGTH && flow.startsWith("1:") && flow.endsWith("=")) {
      json.writeStringField("community_id", flow);
    }
  }

  private static void writeSignature(Signature signature, JsonGenerator json) throws IOException {
    json.writeObjectFieldStart("alert");
    json.writeStringField("action", "allowed");
    json.writeNumberField("gid", generatorOf(signature));
    json.writeNumberField("signature_id", signature.number());
    json.writeNumberField("rev", signature.revision());
    json.writeStringField("signature", signature.message());
    json.writeStringField("category", signature.category());
    json.writeNumberField("severity", signature.severity());
    if (!signature.references().isEmpty()) {
      texts("references", signature.references(), json);
    }
    if (!signature.metadata().isEmpty()) {
      json.writeObjectFieldStart("metadata");
      for (String key : signature.metadata().keySet().stream().sorted().toList()) {
        texts(key, signature.metadata().getOrDefault(key, List.of()), json);
      }
      json.writeEndObject();
    }
    json.writeEndObject();
  }

  /** A Snort rule's id is {@code GID:SID} where its generator is not the usual one. */
  private static long generatorOf(Signature signature) {
    String rule = signature.rule();
    int colon = rule.indexOf(':');
    boolean named =
        colon > 0 && rule.substring(colon + 1).equals(Long.toString(signature.number()));
    return named ? Signature.numberOf(rule.substring(0, colon)) : 1;
  }

  private static void writeMatch(Alert alert, JsonGenerator json) throws IOException {
    Match match = alert.match();
    Origin origin = alert.origin();
    json.writeObjectFieldStart("match");
    json.writeStringField("rule", alert.signature().rule());
    json.writeStringField("flow", alert.flow());
    text("input", origin.input(), json);
    number("line", origin.line() > 0 ? origin.line() : -1, json);
    text("topic", origin.topic(), json);
    number("partition", origin.partition(), json);
    number("offset", origin.offset(), json);
    text("host", origin.host(), json);
    text("file", origin.file(), json);
    text("buffer", match.buffer(), json);
    number("start", match.start(), json);
    json.writeNumberField("end", match.end());
    json.writeStringField("text", match.text());
    json.writeStringField("excerpt", match.excerpt());
    json.writeNumberField("rules_version", alert.rulesVersion());
    json.writeStringField("id", alert.id());
    json.writeEndObject();
  }

  private static void number(String name, long value, JsonGenerator json) throws IOException {
    if (value >= 0) {
      json.writeNumberField(name, value);
    }
  }

  private static void text(String name, @Nullable String value, JsonGenerator json)
      throws IOException {
    if (value != null) {
      json.writeStringField(name, value);
    }
  }

  private static void texts(String name, List<String> values, JsonGenerator json)
      throws IOException {
    json.writeFieldName(name);
    json.writeArray(values.toArray(new String[0]), 0, values.size());
  }
}
