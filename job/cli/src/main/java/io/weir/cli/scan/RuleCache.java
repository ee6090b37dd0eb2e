package io.weir.cli.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.engine.PatternSet;
import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.RuleSet;
import io.weir.rules.input.Inputs;
import io.weir.rules.model.Payload;
import io.weir.rules.model.RuleFile;
import java.io.File;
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
import java.util.HexFormat;
import java.util.List;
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

  private static @Nullable PreparedRules read(Path entry) {
    try {
      Input in = Input.open(Files.readAllBytes(entry), SEED);
      PreparedRules kept =
          new PreparedRules(RuleSet.fromBytes(in.bytes()), in.list(Input::text), in.flag());
      if (Files.isWritable(entry)) {
        Files.setLastModifiedTime(entry, FileTime.from(Instant.now()));
      }
      return kept;
    } catch (IOException | FormatException | IllegalArgumentException e) {
      return null;
    }
  }

  private void write(Path entry, PreparedRules prepared) throws IOException {
    Output out = new Output();
    out.bytes(prepared.rules().toBytes());
    out.list(prepared.messages(), (message, to) -> to.text(message));
    out.flag(prepared.wholeFiles());
    // A temporary file is its owner's alone, and so is the entry that it becomes.
    Path draft = Files.createTempFile(Files.createDirectories(folder), "draft", ENDING);
    try {
      Files.move(Files.write(draft, out.seal(SEED)), entry, StandardCopyOption.ATOMIC_MOVE);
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
