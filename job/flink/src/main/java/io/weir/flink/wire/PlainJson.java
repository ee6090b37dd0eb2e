package io.weir.flink.wire;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.avro.Schema;
import org.apache.avro.generic.IndexedRecord;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificRecord;

/**
 * Records without unions or maps as the JSON that people write: fields in any order, defaults left
 * out, enums in lower case, and a bytes field {@code x} as {@code x_base64}.
 */
final class PlainJson {
  private static final ObjectMapper MAPPER =
      new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

  private PlainJson() {}

  static byte[] write(SpecificRecord record) {
    return toJson(record).toString().getBytes(UTF_8);
  }

  static Object read(byte[] value, Schema schema, SpecificData model) {
    return fromJson(parse(value), schema, "the record", model);
  }

  /** The one JSON object that a value holds. */
  static JsonNode parse(byte[] value) {
    JsonNode node;
    try {
      node = MAPPER.readTree(value);
    } catch (JsonProcessingException e) {
      throw new MalformedRecordException("not JSON: " + e.getOriginalMessage());
    } catch (IOException e) {
      throw new MalformedRecordException("not JSON: " + e.getMessage());
    }
    if (!node.isObject()) {
      throw new MalformedRecordException("not a JSON object");
    }
    return node;
  }

  static byte[] base64(JsonNode node, String name) {
    expect(node.isTextual(), name, "a string");
    try {
      return node.binaryValue();
    } catch (IOException e) {
      throw new MalformedRecordException(name + " is not Base64");
    }
  }

  static void expect(boolean holds, String name, String what) {
    if (!holds) {
      throw new MalformedRecordException(name + " must be " + what);
    }
  }

  private static String nameOf(Schema.Field field) {
    return field.schema().getType() == Schema.Type.BYTES ? field.name() + "_base64" : field.name();
  }

  private static JsonNode toJson(Object value) {
    JsonNodeFactory nodes = JsonNodeFactory.instance;
    if (value instanceof SpecificRecord record) {
      ObjectNode object = nodes.objectNode();
      record
          .getSchema()
          .getFields()
          .forEach(f -> object.set(nameOf(f), toJson(record.get(f.pos()))));
      return object;
    } else if (value instanceof List<?> list) {
      return nodes.arrayNode().addAll(list.stream().map(PlainJson::toJson).toList());
    } else if (value instanceof ByteBuffer buffer) {
      return nodes.textNode(
          UTF_8.decode(Base64.getEncoder().encode(buffer.duplicate())).toString());
    } else if (value instanceof Enum<?> symbol) {
      return nodes.textNode(symbol.name().toLowerCase(Locale.ROOT));
    }
    return MAPPER.valueToTree(value);
  }

  private static Object fromJson(JsonNode node, Schema schema, String name, SpecificData model) {
    return switch (schema.getType()) {
      case RECORD -> toRecord(node, schema, name, model);
      case ARRAY ->
          checked(node, node.isArray(), name, "an array")
              .valueStream()
              .map(item -> fromJson(item, schema.getElementType(), "each of " + name, model))
              .toList();
      case ENUM -> {
        String symbol = node.asText().toUpperCase(Locale.ROOT);
        String symbols = String.join(", ", schema.getEnumSymbols()).toLowerCase(Locale.ROOT);
        expect(schema.hasEnumSymbol(symbol), name, "one of " + symbols);
        yield model.createEnum(symbol, schema);
      }
      case STRING ->
          checked(node, node.isTextual() || node.isIntegralNumber(), name, "a string").asText();
      case BYTES -> ByteBuffer.wrap(base64(node, name));
      case BOOLEAN -> checked(node, node.isBoolean(), name, "true or false").booleanValue();
      case INT -> checked(node, node.isInt(), name, "a whole number").intValue();
      case LONG -> checked(node, node.isInt() || node.isLong(), name, "a whole number").longValue();
      default -> throw new IllegalArgumentException("no JSON form for " + schema);
    };
  }

  private static JsonNode checked(JsonNode node, boolean holds, String name, String what) {
    expect(holds, name, what);
    return node;
  }

  private static Object toRecord(JsonNode node, Schema schema, String name, SpecificData model) {
    expect(node.isObject(), name, "an object");
    List<String> names = schema.getFields().stream().map(PlainJson::nameOf).toList();
    for (Map.Entry<String, JsonNode> given : node.properties()) {
      if (!names.contains(given.getKey())) {
        throw new MalformedRecordException("unknown field " + given.getKey() + "; known: " + names);
      }
    }
    IndexedRecord record = (IndexedRecord) model.newRecord(null, schema);
    for (Schema.Field field : schema.getFields()) {
      String key = nameOf(field);
      if (node.hasNonNull(key)) {
        record.put(field.pos(), fromJson(node.get(key), field.schema(), key, model));
      } else if (field.hasDefaultValue()) {
        record.put(field.pos(), model.deepCopy(field.schema(), model.getDefaultValue(field)));
      } else {
        throw new MalformedRecordException("the field " + key + " is missing");
      }
    }
    return record;
  }
}
