package io.weir.flink.control;

import static java.util.Objects.requireNonNull;

import io.weir.flink.runtime.Fields;
import io.weir.flink.runtime.JobOptions;
import io.weir.rules.Pack;
import io.weir.rules.RuleBook;
import io.weir.rules.RuleChange;
import io.weir.rules.RuleSet;
import io.weir.rules.model.RuleFile;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.core.memory.DataInputDeserializer;
import org.apache.flink.core.memory.DataOutputSerializer;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of the compiler: its position, the text of its packs and its compiled rules. It
 * is whole in itself, so a job keeps its rules even where the control topic has lost them.
 */
final class CompilerState {
  private static final int VERSION = 1;

  /** What was stored. */
  record Restored(Position position, RuleBook book) {}

  /** An update changes few files, and the others are not compressed again. */
  private final Map<RuleFile, CompletableFuture<byte[]>> deflated = new HashMap<>();

  /** Starts to compress an update's files, while they are compiled. */
  @SuppressWarnings("FutureReturnValueIgnored") // Joined when the state is written.
  void expect(@Nullable RuleChange change) {
    if (change instanceof RuleChange.Replace push) {
      push.files().forEach(this::deflated);
    }
  }

  private CompletableFuture<byte[]> deflated(RuleFile file) {
    return deflated.computeIfAbsent(
        file, fresh -> CompletableFuture.supplyAsync(() -> Deflate.pack(fresh.bytes())));
  }

  byte[] write(Position position, RuleBook book, Map<Long, SharedSegment> segments)
      throws IOException {
    DataOutputSerializer out = new DataOutputSerializer(1 << 12);
    out.writeByte(VERSION);
    out.writeLong(position.resume());
    out.writeLong(position.next());
    out.writeLong(position.updates());
    writePacks(book, out);
    out.writeInt(book.disabled().size());
    for (String id : book.disabled()) {
      Fields.writeText(id, out);
    }
    Fields.writeBytes(book.ruleSet().manifest(), out);
    out.writeInt(segments.size());
    for (Map.Entry<Long, SharedSegment> segment : segments.entrySet()) {
      out.writeLong(segment.getKey());
      Fields.writeBytes(segment.getValue().bytes(), out);
    }
    return out.getCopyOfBuffer();
  }

  private void writePacks(RuleBook book, DataOutput out) throws IOException {
    Set<RuleFile> kept = new HashSet<>();
    out.writeInt(book.packs().size());
    for (Pack pack : book.packs()) {
      Fields.writeText(pack.name(), out);
      out.writeBoolean(pack.skipInvalid());
      out.writeInt(pack.files().size());
      for (RuleFile file : pack.files()) {
        kept.add(file);
        Fields.writeText(file.name(), out);
        Fields.writeBytes(deflated(file).join(), out);
      }
    }
    deflated.keySet().retainAll(kept);
  }

  static Restored read(byte[] bytes, JobOptions options) throws IOException {
    DataInput in = new DataInputDeserializer(bytes);
    Fields.readVersion(in, VERSION, "the rule state");
    Position position = new Position(in.readLong(), in.readLong(), in.readLong());
    List<RuleChange.Replace> packs = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      packs.add(readPack(in));
    }
    Set<String> disabled = new TreeSet<>();
    for (int left = in.readInt(); left > 0; left--) {
      disabled.add(Fields.readText(in));
    }
    byte[] manifest = Fields.readBytes(in);
    Map<Long, SharedSegment> segments = new HashMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      long id = in.readLong();
      segments.put(id, SharedSegment.of(id, Fields.readBytes(in)));
    }
    RuleSet rules = RuleSet.of(manifest, id -> requireNonNull(segments.get(id)).segment());
    return new Restored(
        position,
        RuleBook.restore(packs, disabled, rules, options.loadOptions(), options.compileOptions()));
  }

  private static RuleChange.Replace readPack(DataInput in) throws IOException {
    String name = Fields.readText(in);
    boolean skipInvalid = in.readBoolean();
    List<RuleFile> files = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      files.add(new RuleFile(Fields.readText(in), Deflate.unpack(Fields.readBytes(in))));
    }
    return new RuleChange.Replace(name, files, skipInvalid);
  }
}
