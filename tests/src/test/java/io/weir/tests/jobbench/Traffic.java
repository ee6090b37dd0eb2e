package io.weir.tests.jobbench;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.model.Origin;
import io.weir.rules.model.Payload;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;

/** An endless run of 1,400-byte payloads in a thousand flows at a time, each of 64 payloads. */
final class Traffic {
  static final int PAYLOAD_BYTES = 1400;
  static final int FLOWS = 1000;
  static final int PAYLOADS_PER_FLOW = 64;

  private final byte[] bytes;
  private long count;

  Traffic(Corpus corpus) {
    bytes = corpus.traffic();
  }

  /** The place of the next payload in its flow, from 0. */
  int step() {
    return (int) (count / FLOWS % PAYLOADS_PER_FLOW);
  }

  /** The next payload, with the given texts written over its start and its end. */
  Payload next(String head, String tail) {
    long flow = count / (FLOWS * PAYLOADS_PER_FLOW) * FLOWS + count % FLOWS;
    int offset =
        (int)
            ((flow * PAYLOADS_PER_FLOW + step()) * PAYLOAD_BYTES % (bytes.length - PAYLOAD_BYTES));
    byte[] data = Arrays.copyOfRange(bytes, offset, offset + PAYLOAD_BYTES);
    ByteBuffer.wrap(data)
        .put(head.getBytes(UTF_8))
        .put(PAYLOAD_BYTES - tail.length(), tail.getBytes(UTF_8));
    boolean last = step() == PAYLOADS_PER_FLOW - 1;
    count++;
    Payload piece = Payload.stream("flow-" + flow, nowMicros(), data, Origin.UNKNOWN);
    return last ? ending(piece) : piece;
  }

  private static Payload ending(Payload p) {
    return new Payload(
        p.kind(),
        p.flow(),
        p.direction(),
        p.timeMicros(),
        p.data(),
        0,
        p.length(),
        true,
        null,
        null,
        p.origin());
  }

  static long nowMicros() {
    return java.time.temporal.ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now());
  }
}
