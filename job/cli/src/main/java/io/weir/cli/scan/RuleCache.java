package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.engine.PatternSet;
import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.RuleSet;
import io.weir.rules.Segment;
import io.weir.rules.input.Inputs;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps rule sets that were slow to compile. An entry is named by a hash of the rule files, the
 * options and Weir's own code, so it is never stale; one that is damaged is compiled anew.
 */
final class RuleCache {
  private static final String ENDING = ".weir-rules";
  private static final int SEED = 0x57434831;
  private static final int MOST_ENTRIES = 8;

  /** The JDK copies each read and write through a buffer of its size. */
  private static final int STEP_BYTES = 1 << 16;

  private final Path folder;
  private final Duration worthKeeping;

  RuleCache(Path folder, Duration worthKeeping) {
    this.folder = folder;
    this.worthKeeping = worthKeeping;
  }

  /** In {@code $WEIR_CACHE_DIR}, or else in the user's cache folder. */
  static RuleCache standard() {
    String own = System.getenv("WEIR_CACHE_DIR");
    String shared = System.getenv("XDG_CACHE_HOME");
    String home = System.getenv().getOrDefault("HOME", System.getProperty("user.home"));
    Path caches = shared == null || shared.isEmpty() ? Path.of(home, ".cache") : Path.of(shared);
    return new RuleCache(
        own == null || own.isEmpty() ? caches.resolve("weir") : Path.of(own),
        Duration.ofSeconds(1));
  }

  PreparedRules prepare(List<RuleFile> files, RuleOptions options) {
    Path entry = folder.resolve(key(files, options) + ENDING);
    PreparedRules kept = read(entry);
    if (kept != null) {
      kept.messages().forEach(Messages::say);
      return kept;
    }
    long started = System.nanoTime();
    PreparedRules compiled = PreparedRules.compile(files, options);
    if (System.nanoTime() - started >= worthKeeping.toNanos()) {
      try {
        write(entry, compiled);
      } catch (IOException e) {
        Messages.say("the compiled rules were not cached in " + folder + ": " + Inputs.describe(e));
      }
    }
    return compiled;
  }

  /** An entry is pieces, each after its length: one that says what follows, then the segments. */
  private static @Nullable PreparedRules read(Path entry) {
    try (DataInputStream file = new DataInputStream(new FileInputStream(entry.toFile()))) {
      Input in = Input.open(readPiece(file), SEED);
      Map<Long, Segment> segments = new HashMap<>();
      for (int left = in.integer(); left > 0; left--) {
        Segment segment = Segment.fromBytes(readPiece(file));
        segments.put(segment.id(), segment);
      }
      if (Files.isWritable(entry)) {
        Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
      }
      return new PreparedRules(
          RuleSet.of(in.bytes(), segments::get),
          in.list(Input::text),
          new Expectations(in.flag(), in.flag(), in.flag()));
    } catch (IOException | FormatException | IllegalArgumentException e) {
      return null;
    }
  }

  private static byte[] readPiece(DataInputStream file) throws IOException {
    int length = file.readInt();
    if (length < 0 || length > file.available()) {
      throw new EOFException();
    }
    byte[] piece = new byte[length];
    for (int at = 0; at < length; at += STEP_BYTES) {
      file.readFully(piece, at, Math.min(STEP_BYTES, length - at));
    }
    return piece;
  }

  private static void writePiece(byte[] piece, DataOutputStream file) throws IOException {
    file.writeInt(piece.length);
    for (int at = 0; at < piece.length; at += STEP_BYTES) {
      file.write(piece, at, Math.min(STEP_BYTES, piece.length - at));
    }
  }

  private void write(Path entry, PreparedRules prepared) throws IOException {
    List<Segment> segments = prepared.rules().segments();
    Output out = new Output();
    out.number(segments.size());
    out.bytes(prepared.rules().manifest());
    out.list(prepared.messages(), (message, to) -> to.text(message));
    out.flag(prepared.expectations().onlyWholeFiles());
    out.flag(prepared.expectations().someWholeFiles());
    out.flag(prepared.expectations().utf8());
    // A temporary file is its owner's alone, and so is the entry that it becomes.
    Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ENDING);
    try (DataOutputStream file = new DataOutputStream(Files.newOutputStream(draft))) {
      writePiece(out.seal(SEED), file);
      for (Segment segment : segments) {
        writePiece(segment.toBytes(), file);
      }
      Files.move(draft, entry, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    try (Stream<Path> all = Files.list(folder)) {
      List<Path> leastUsed =
          all.filter(path -> path.toString().endsWith(ENDING))
              .sorted(Comparator.comparingLong(path -> -path.toFile().lastModified()))
              .skip(MOST_ENTRIES)
              .toList();
      for (Path old : leastUsed) {
        Files.deleteIfExists(old);
      }
    }
  }

  private static String key(List<RuleFile> files, RuleOptions options) {
    StringBuilder text = new StringBuilder();
    text.append(options.skipInvalid()).append(options.layout()).append(options.memoryBudget());
    text.append(new TreeMap<>(options.loadOptions().variables()));
    files.forEach(
        file -> text.append('\0').append(file.name()).append('\0').append(file.bytes().length));
    try {
      for (Class<?> part : List.of(PatternSet.class, Payload.class, RuleCache.class)) {
        describeCode(
            new File(part.getProtectionDomain().getCodeSource().getLocation().toURI()), text);
      }
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(text.toString().getBytes(UTF_8));
      files.forEach(file -> digest.update(file.bytes()));
      return HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  /** The sizes and times of a jar, or of the classes in a folder. */
  private static void describeCode(File code, StringBuilder text) {
    File[] inside = code.listFiles();
    if (inside == null) {
      text.append('\0').append(code.length()).append(' ').append(code.lastModified());
    } else {
      Stream.of(inside).sorted().forEach(each -> describeCode(each, text));
    }
  }
}
