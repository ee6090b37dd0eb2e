package io.weir.flink.inspect;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.control.StartGate;
import io.weir.flink.runtime.JobMetrics;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.runtime.Keyed;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.MalformedRecordException;
import io.weir.flink.wire.PayloadAvro;
import io.weir.flink.wire.PayloadJson;
import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import io.weir.schemas.DeadLetter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Locale;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.metrics.Counter;
import org.apache.flink.streaming.api.functions.ProcessFunction;
import org.apache.flink.util.Collector;
import org.apache.flink.util.OutputTag;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Gives each record its key, or makes a dead letter of it. */
public final class DecodeFunction extends ProcessFunction<RawRecord, Envelope> {
  /** The records that cannot be decoded, as {@link DeadLetter}s. */
  public static final OutputTag<Keyed> DEAD_LETTERS = new OutputTag<>("dead-letters", Keyed.TYPE);

  private static final long serialVersionUID = 1L;
  private static final Logger LOG = LoggerFactory.getLogger(DecodeFunction.class);
  private static final int KEY_BYTES_KEPT = 64 << 10;
  private static final int VALUE_BYTES_KEPT = 512 << 10;

  private final JobOptions options;
  private transient List<String> spread;
  private transient Counter deadLetters;
  private int turn;

  /** Decodes the payload format of the options. */
  @SuppressWarnings("NullAway.Init")
  public DecodeFunction(JobOptions options) {
    this.options = options;
  }

  @Override
  public void open(OpenContext context) throws IOException, InterruptedException {
    spread = SpreadKeys.of(getRuntimeContext());
    deadLetters = new JobMetrics(getRuntimeContext().getMetricGroup()).deadLetters();
    StartGate.await(getRuntimeContext());
  }

  @Override
  public void processElement(RawRecord record, Context context, Collector<Envelope> out) {
    byte[] avro;
    Delivery delivery;
    try {
      avro = toAvro(record);
      delivery = PayloadAvro.read(avro, null, -1, -1);
    } catch (MalformedRecordException e) {
      context.output(DEAD_LETTERS, deadLetter(record, e.reason()));
      return;
    }
    if (delivery.progress() != null) {
      spread.forEach(key -> out.collect(envelope(key, record, avro)));
    } else {
      out.collect(envelope(keyOf(delivery), record, avro));
    }
  }

  private static Envelope envelope(String key, RawRecord record, byte[] avro) {
    return new Envelope(key, record.topic(), record.partition(), record.offset(), avro);
  }

  /** A flow's key is stored in savepoints, so its form must stay. Standalone records take turns. */
  private String keyOf(Delivery delivery) {
    if (delivery.payload().kind() == Payload.Kind.RECORD) {
      turn = (turn + 1) % spread.size();
      return spread.get(turn);
    }
    String flow = delivery.payload().flow();
    boolean plain = delivery.scope().isEmpty() && flow.indexOf('\0') < 0;
    return plain ? flow : delivery.scope() + '\0' + flow;
  }

  /** Weir's own records are known by their header in any format, so a replay always works. */
  private byte[] toAvro(RawRecord record) {
    byte[] value = record.value();
    if (options.payloadFormat == Format.AVRO || PayloadAvro.recognises(value)) {
      return value;
    }
    long micros = Math.max(0, record.timeMillis()) * 1000;
    Payload payload =
        options.payloadFormat == Format.JSON
            ? PayloadJson.read(value, options.jsonFields, record.topic(), micros)
            : Payload.record(
                record.topic(), micros, PayloadJson.withoutLineEnd(value), Origin.UNKNOWN);
    return PayloadAvro.write(Delivery.of(payload));
  }

  private Keyed deadLetter(RawRecord record, String reason) {
    String place = record.topic() + '/' + record.partition() + '@' + record.offset();
    deadLetters.inc();
    if (deadLetters.getCount() == 1) {
      // The reason may quote the record, which may hold a secret.
      LOG.warn(
          "{} cannot be decoded as {}; 'weir alerts --dead-letters --from-beginning' shows why, for it and any others",
          place,
          options.payloadFormat.name().toLowerCase(Locale.ROOT));
    }
    DeadLetter letter =
        new DeadLetter(
            record.topic(),
            record.partition(),
            record.offset(),
            record.timeMillis(),
            reason,
            record.value().length,
            head(record.key(), KEY_BYTES_KEPT),
            head(record.value(), VALUE_BYTES_KEPT));
    return new Keyed(
        place.getBytes(UTF_8), Contract.DEAD_LETTER.write(letter, options.alertFormat));
  }

  private static ByteBuffer head(byte[] bytes, int most) {
    return ByteBuffer.wrap(bytes, 0, Math.min(bytes.length, most));
  }
}
