package io.weir.rules;

import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import java.util.List;

/** Reads rule files of any format. Bad rules and bad files become problems, never exceptions. */
public final class RuleLoader {
  private RuleLoader() {}

  public static LoadedRules load(List<RuleFile> files, LoadOptions options) {
    Selection selection = new Selection(false);
    files.parallelStream()
        .map(file -> ParsedFile.of(file, files, options, null))
        .toList()
        .forEach(parsed -> selection.add(parsed, ""));
    return selection.loaded();
  }
}
