package io.weir.cli.options;

import io.weir.rules.family.RuleText;
import io.weir.rules.input.Inputs;
import io.weir.rules.model.RuleFile;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the rule files that paths name. A path is a file, {@code file#column}, or a folder. */
public final class RuleFiles {
  /** What lies in a folder of rules without being rules: licences, notes and editors' backups. */
  private static final Pattern NOT_RULES =
      Pattern.compile(
          "(?i)(([\\w.]+-)?licen[cs]e|copying|readme|notice|changelog|l?gpl[-v\\d.]*)(\\.txt)?"
              + "|.*(\\.md|\\.rst|\\.bak|\\.orig|~)|thumbs\\.db|desktop\\.ini");

  private RuleFiles() {}

  /** Throws {@link CommandFailure} for a file that cannot be read. */
  public static List<RuleFile> read(List<String> paths) {
    return read(paths, skipped -> {});
  }

  /** The same, and names each visible file of a folder that is not taken for rules. */
  public static List<RuleFile> read(List<String> paths, Consumer<String> skipped) {
    List<RuleFile> files = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (String path : paths) {
      for (String name : expand(path, skipped)) {
        if (seen.add(new File(name).getAbsoluteFile().toURI().normalize().toString())) {
          files.add(new RuleFile(name, bytesOf(name)));
        }
      }
    }
    return files;
  }

  private static List<String> expand(String path, Consumer<String> skipped) {
    if (!new File(path).isDirectory()) {
      return List.of(path);
    }
    List<String> names = new ArrayList<>();
    List<String> all =
        Inputs.expand(
            List.of(path),
            problem -> {
              throw new CommandFailure(problem.toString());
            });
    for (String name : all) {
      Path inside = Path.of(path).relativize(Path.of(name));
      if ((File.separator + inside).contains(File.separator + ".")) {
        continue;
      }
      if (NOT_RULES.matcher(String.valueOf(inside.getFileName())).matches()) {
        skipped.accept(name);
      } else {
        names.add(name);
      }
    }
    return names;
  }

  private static byte[] bytesOf(String name) {
    int mark = name.lastIndexOf('#');
    String path = mark > 0 && !new File(name).exists() ? name.substring(0, mark) : name;
    // One byte past the limit is enough for the loader to refuse the file.
    try (InputStream in = Files.newInputStream(Path.of(path))) {
      return in.readNBytes(RuleText.MAX_BYTES + 1);
    } catch (IOException | InvalidPathException e) {
      throw new CommandFailure(path + ": " + Inputs.describe(e), e);
    }
  }
}
