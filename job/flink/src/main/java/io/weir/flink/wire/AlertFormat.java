package io.weir.flink.wire;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import io.weir.rules.output.EveJson;
import io.weir.schemas.AlertEndpoints;
import io.weir.schemas.AlertMatch;
import io.weir.schemas.AlertRecord;
import io.weir.schemas.AlertSignature;
import io.weir.schemas.AlertSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Alerts as {@link AlertRecord}s or as EVE JSON. */
public final class AlertFormat {
  private static final byte[] HEADER = Contract.headerOf(AlertRecord.getClassSchema());

  private AlertFormat() {}

  /** The alert in the given format. */
  public static byte[] write(Alert alert, Format format) {
    return format == Format.AVRO ? toAvro(alert) : EveJson.toBytes(alert);
  }

  /** Reads either format. */
  public static Alert read(byte[] value) {
    if (Format.of(value) == Format.AVRO) {
      return fromRecord(Contract.ALERT.read(value));
    }
    try {
      return EveJson.parse(value);
    } catch (RuntimeException e) {
      throw new MalformedRecordException("not an alert: " + e.getMessage());
    }
  }

  /** Field by field, since some rule sets raise more alerts than there are payloads. */
  private static byte[] toAvro(Alert alert) {
    AvroBuffer out = new AvroBuffer(HEADER, 512);
    try {
      out.writeString(alert.id());
      out.writeLong(alert.timeMicros());
      out.writeString(alert.flow());
      out.writeEnum(alert.direction() == Direction.TO_SERVER ? 0 : 1);
      out.writeEndpoints(alert.endpoints());
      out.writeLong(alert.rulesVersion());
      write(alert.signature(), out);
      write(alert.match(), out);
      write(alert.origin(), out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return out.finish();
  }

  private static void write(Signature rule, AvroBuffer out) throws IOException {
    out.writeString(rule.rule());
    out.writeLong(rule.number());
    out.writeInt(rule.revision());
    out.writeString(rule.message());
    out.writeString(rule.category());
    out.writeInt(rule.severity());
    write(rule.references(), out);
    out.setItemCount(rule.metadata().size());
    for (Map.Entry<String, List<String>> entry : rule.metadata().entrySet()) {
      out.writeString(entry.getKey());
      write(entry.getValue(), out);
    }
    out.writeMapEnd();
  }

  private static void write(List<String> texts, AvroBuffer out) throws IOException {
    out.setItemCount(texts.size());
    for (String text : texts) {
      out.writeString(text);
    }
    out.writeArrayEnd();
  }

  private static void write(Match match, AvroBuffer out) throws IOException {
    out.writeLong(match.start());
    out.writeLong(match.end());
    out.writeString(match.before());
    out.writeString(match.text());
    out.writeString(match.after());
    out.writeOptional(match.buffer());
  }

  private static void write(Origin origin, AvroBuffer out) throws IOException {
    out.writeOptional(origin.input());
    out.writeLong(origin.line());
    out.writeOptional(origin.topic());
    out.writeInt(origin.partition());
    out.writeLong(origin.offset());
    out.writeOptional(origin.host());
    out.writeOptional(origin.file());
  }

  private static Alert fromRecord(AlertRecord alert) {
    AlertEndpoints ends = alert.getEndpoints();
    AlertSignature rule = alert.getSignature();
    AlertMatch match = alert.getMatch();
    AlertSource source = alert.getSource();
    return new Alert(
        alert.getId(),
        alert.getTimeMicros(),
        alert.getFlow(),
        Direction.valueOf(alert.getDirection().name()),
        ends == null
            ? null
            : new Endpoints(
                ends.getSrcIp(),
                ends.getSrcPort(),
                ends.getDestIp(),
                ends.getDestPort(),
                ends.getProtocol()),
        new Origin(
            source.getInput(),
            source.getLine(),
            source.getTopic(),
            source.getPartition(),
            source.getOffset(),
            source.getHost(),
            source.getFile()),
        new Signature(
            rule.getRule(),
            rule.getSignatureId(),
            rule.getRev(),
            rule.getMessage(),
            rule.getCategory(),
            rule.getSeverity(),
            rule.getReferences(),
            new TreeMap<>(rule.getMetadata())),
        new Match(
            match.getStart(),
            match.getEnd(),
            match.getBefore(),
            match.getText(),
            match.getAfter(),
            match.getBuffer()),
        alert.getRulesVersion());
  }
}
