package io.weir.flink.wire;

import io.weir.schemas.AlertRecord;
import io.weir.schemas.DeadLetter;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.RuleUpdate;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import org.apache.avro.Schema;
import org.apache.avro.SchemaNormalization;
import org.apache.avro.generic.GenericDatumReader;
import org.apache.avro.io.BinaryDecoder;
import org.apache.avro.io.DecoderFactory;
import org.apache.avro.specific.SpecificData;
import org.apache.avro.specific.SpecificDatumReader;
import org.apache.avro.specific.SpecificRecord;

/** Reads and writes one of the generated record types, as Avro or as plain JSON. */
public final class Contract<T extends SpecificRecord> {
  public static final Contract<RuleUpdate> UPDATE =
      new Contract<>(RuleUpdate.class, RuleUpdate.getClassSchema());
  public static final Contract<RuleStatus> STATUS =
      new Contract<>(RuleStatus.class, RuleStatus.getClassSchema());
  public static final Contract<DeadLetter> DEAD_LETTER =
      new Contract<>(DeadLetter.class, DeadLetter.getClassSchema());
  static final Contract<AlertRecord> ALERT =
      new Contract<>(AlertRecord.class, AlertRecord.getClassSchema());

  /** The two marker bytes and the schema's fingerprint. */
  static final int HEADER_BYTES = 10;

  private final Class<T> type;
  private final Schema schema;
  private final byte[] header;
  private final SpecificData model;
  private final org.apache.avro.io.DatumWriter<T> writer;

  private Contract(Class<T> type, Schema schema) {
    this.type = type;
    this.schema = schema;
    this.header = headerOf(schema);
    this.model = new SpecificData(type.getClassLoader());
    this.writer = new org.apache.avro.specific.SpecificDatumWriter<>(schema, model);
  }

  /** The record in the given format. */
  public byte[] write(T record, Format format) {
    if (format != Format.AVRO) {
      return PlainJson.write(record);
    }
    try {
      AvroBuffer out = new AvroBuffer(header, 512);
      writer.write(record, out);
      return out.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads either format. */
  public T read(byte[] value) {
    if (Format.of(value) == Format.JSON) {
      return type.cast(PlainJson.read(value, schema, model));
    }
    checkHeader(value, header, schema);
    try {
      // Skipping allocates nothing, so a damaged length fails here and not in an allocation.
      GenericDatumReader.skip(schema, body(value));
      return new SpecificDatumReader<T>(schema, schema, model).read(null, body(value));
    } catch (IOException | RuntimeException e) {
      throw new MalformedRecordException("the Avro " + schema.getName() + " is cut off or damaged");
    }
  }

  /** The id in a JSON record that was refused, so that its sender can be answered; or empty. */
  public static String idIn(byte[] value, int longest) {
    try {
      String id = PlainJson.parse(value).path("id").asText();
      return id.length() <= longest ? id : "";
    } catch (MalformedRecordException e) {
      return "";
    }
  }

  private static BinaryDecoder body(byte[] value) {
    return DecoderFactory.get()
        .binaryDecoder(value, HEADER_BYTES, value.length - HEADER_BYTES, null);
  }

  static byte[] headerOf(Schema schema) {
    ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
    header.put((byte) 0xC3).put((byte) 1).putLong(SchemaNormalization.parsingFingerprint64(schema));
    return header.array();
  }

  static void checkHeader(byte[] value, byte[] header, Schema schema) {
    if (value.length < HEADER_BYTES || Format.of(value) != Format.AVRO) {
      throw new MalformedRecordException(
          "not Avro in single-object encoding; for JSON or plain text, set the payload format");
    }
    if (!Arrays.equals(value, 0, HEADER_BYTES, header, 0, HEADER_BYTES)) {
      throw new MalformedRecordException(
          "the schema fingerprint %s is not that of a %s known to this release"
              .formatted(HexFormat.of().formatHex(value, 2, HEADER_BYTES), schema.getName()));
    }
  }
}
