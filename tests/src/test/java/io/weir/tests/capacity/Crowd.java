package io.weir.tests.capacity;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.wire.Delivery;
import io.weir.flink.wire.PayloadAvro;
import io.weir.rules.input.Inputs;
import io.weir.rules.input.PayloadReader;
import io.weir.rules.input.ReadOptions;
import io.weir.rules.model.Payload;
import io.weir.tests.cluster.Workload;
import io.weir.traffic.craft.CaptureBuilder;
import io.weir.traffic.craft.Conversation;
import io.weir.traffic.packet.PacketHeader;
import java.io.ByteArrayInputStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** Many flows, each an HTTP request that pauses in the middle of a match. */
enum Crowd {
  /** As {@code records}. */
  STREAMS {
    @Override
    byte[] input(int from, int to, boolean rest) {
      StringBuilder lines = new StringBuilder();
      for (int flow = from; flow < to; flow++) {
        String data = (rest ? REST : start(flow)).replace("\r\n", "\\r\\n");
        lines.append("{\"flow\":\"").append(Workload.address(flow));
        lines.append("-192.0.2.7:80\",\"data\":\"").append(data).append("\"}\n");
      }
      return lines.toString().getBytes(UTF_8);
    }
  },
  /** As packets, after a handshake. */
  TCP {
    @Override
    byte[] input(int from, int to, boolean rest) {
      CaptureBuilder capture = new CaptureBuilder().pause(rest ? 10 : 0);
      for (int flow = from; flow < to; flow++) {
        Conversation tcp = capture.tcp(Workload.address(flow), "192.0.2.7:80");
        if (rest) {
          tcp.segment(true, start(flow).length(), PacketHeader.ACK, REST.getBytes(UTF_8));
        } else {
          tcp.open().segment(true, 0, PacketHeader.ACK, start(flow).getBytes(UTF_8));
        }
      }
      return capture.toBytes();
    }
  };

  private static final String REST = "sswd\r\n\r\n";
  private static final int FLOWS_AT_ONCE = 1000;

  abstract byte[] input(int from, int to, boolean rest);

  private static String start(int flow) {
    return "GET /items/" + flow + " HTTP/1.1\r\nHost: shop.example\r\nReferer: /etc/pa";
  }

  /** Sends, as live traffic, the start of each flow, or else its rest and its end. */
  void send(KafkaAccess kafka, String topic, int from, int to, boolean rest) {
    try (KafkaProducer<byte[], byte[]> producer = kafka.newProducer()) {
      for (int first = from; first < to; first += FLOWS_AT_ONCE) {
        byte[] input = input(first, Math.min(to, first + FLOWS_AT_ONCE), rest);
        try (PayloadReader reader =
            Inputs.open(
                "crowd",
                new ByteArrayInputStream(input),
                ReadOptions.DEFAULTS.withKeepOpen(!rest),
                problem -> {
                  throw new IllegalStateException(problem.toString());
                })) {
          for (Payload next = reader.next(); next != null; next = reader.next()) {
            byte[] value = PayloadAvro.write(Delivery.of(next));
            producer.send(new ProducerRecord<>(topic, next.flow().getBytes(UTF_8), value));
          }
        }
      }
    }
  }
}
