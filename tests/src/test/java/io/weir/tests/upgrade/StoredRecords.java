package io.weir.tests.upgrade;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.weir.flink.kafka.KafkaAccess;
import io.weir.flink.kafka.TopicReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;

/** The records of a topic as a file: one JSON object a line, with key and value in Base64. */
record StoredRecords(Path file) {
  private static final ObjectMapper JSON = new ObjectMapper();

  /** One record. */
  record Entry(int partition, byte[] key, byte[] value) {}

  /** Stores what a reader has not yet read. */
  void takeDown(TopicReader reader) throws IOException {
    List<Entry> entries = new ArrayList<>();
    reader.readToEnd(
        record -> entries.add(new Entry(record.partition(), record.key(), record.value())));
    List<String> lines = new ArrayList<>();
    for (Entry entry : entries) {
      lines.add(JSON.writeValueAsString(entry));
    }
    Files.write(file, lines);
  }

  List<Entry> entries() throws IOException {
    return JSON.readerFor(Entry.class).<Entry>readValues(Files.readAllBytes(file)).readAll();
  }

  /** Sends them in order, so that on a new topic each gets its old offset. */
  void sendTo(KafkaAccess kafka, String topic) throws Exception {
    try (KafkaProducer<byte[], byte[]> producer = kafka.newProducer()) {
      List<Future<?>> sent = new ArrayList<>();
      for (Entry entry : entries()) {
        sent.add(
            producer.send(
                new ProducerRecord<>(topic, entry.partition(), entry.key(), entry.value())));
      }
      for (Future<?> record : sent) {
        record.get();
      }
    }
  }
}
