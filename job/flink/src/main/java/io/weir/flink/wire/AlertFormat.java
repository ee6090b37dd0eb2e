package io.weir.flink.wire;

import io.weir.rules.model.Alert;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Match;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Signature;
import io.weir.rules.output.EveJson;
import io.weir.schemas.AlertDirection;
import io.weir.schemas.AlertEndpoints;
import io.weir.schemas.AlertMatch;
import io.weir.schemas.AlertRecord;
import io.weir.schemas.AlertSignature;
import io.weir.schemas.AlertSource;
import java.util.TreeMap;

/** Alerts as {@link AlertRecord}s or as EVE JSON. */
public final class AlertFormat {
  private AlertFormat() {}

  /** The alert in the given format. */
  public static byte[] write(Alert alert, Format format) {
    return format == Format.AVRO
        ? Contract.ALERT.write(toRecord(alert), format)
        : EveJson.toBytes(alert);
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

  private static AlertRecord toRecord(Alert alert) {
    Endpoints ends = alert.endpoints();
    Signature rule = alert.signature();
    Match match = alert.match();
    Origin origin = alert.origin();
    return new AlertRecord(
        alert.id(),
        alert.timeMicros(),
        alert.flow(),
        AlertDirection.valueOf(alert.direction().name()),
        ends == null
            ? null
            : new AlertEndpoints(
                ends.sourceIp(),
                ends.sourcePort(),
                ends.destinationIp(),
                ends.destinationPort(),
                ends.protocol()),
        alert.rulesVersion(),
        new AlertSignature(
            rule.rule(),
            rule.number(),
            rule.revision(),
            rule.message(),
            rule.category(),
            rule.severity(),
            rule.references(),
            rule.metadata()),
        new AlertMatch(
            match.start(),
            match.end(),
            match.before(),
            match.text(),
            match.after(),
            match.buffer()),
        new AlertSource(
            origin.input(),
            origin.line(),
            origin.topic(),
            origin.partition(),
            origin.offset(),
            origin.host(),
            origin.file()));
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
