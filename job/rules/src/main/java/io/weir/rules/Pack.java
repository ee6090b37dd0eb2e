package io.weir.rules;

import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Rule files that were pushed together under one name. */
public final class Pack {
  private final String name;
  private final boolean skipInvalid;
  private final List<ParsedFile> parsed;

  /** Reads only what differs from the {@code earlier} pack of that name. */
  Pack(RuleChange.Replace push, @Nullable Pack earlier, LoadOptions options) {
    Map<String, ParsedFile> known = new HashMap<>();
    if (earlier != null) {
      earlier.parsed.forEach(each -> known.put(each.file.name(), each));
    }
    name = push.pack();
    skipInvalid = push.skipInvalid();
    parsed =
        push.files().stream()
            .map(file -> ParsedFile.of(file, push.files(), options, known.get(file.name())))
            .toList();
  }

  public String name() {
    return name;
  }

  public List<RuleFile> files() {
    return parsed.stream().map(each -> each.file).toList();
  }

  public boolean skipInvalid() {
    return skipInvalid;
  }

  /** How many of its rules can be honoured, disabled ones included. */
  public int ruleCount() {
    return parsed.stream().mapToInt(each -> each.rules.size()).sum();
  }

  List<ParsedFile> parsed() {
    return parsed;
  }
}
