package io.weir.cli.job;

import io.weir.cli.options.RuleFiles;
import io.weir.cli.options.RuleOptions;
import io.weir.cli.print.Messages;
import io.weir.engine.CompileOptions;
import io.weir.engine.Layout;
import io.weir.rules.LoadedRules;
import io.weir.rules.RuleChange;
import io.weir.rules.RuleLoader;
import io.weir.rules.RuleSet;
import io.weir.rules.ids.IdsCompanionFormat;
import io.weir.rules.model.LoadOptions;
import io.weir.rules.model.RuleFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Packs made of the files and folders that the user names. */
final class Packs {
  private Packs() {}

  /** The name of the pack that a path makes: that of the file or folder. */
  static String nameOf(String path) {
    Path name = Path.of(path).toAbsolutePath().normalize().getFileName();
    return name == null ? "rules" : name.toString();
  }

  /** One pack for each path, or a single one if it is given a name; checked as the job will. */
  static List<RuleChange> check(
      List<String> paths, @Nullable String name, boolean skipInvalid, LoadOptions options) {
    return check(paths, name, skipInvalid, options, CompileOptions.defaults());
  }

  /** The same for a job with these options, whose layout and budget the rules must fit. */
  static List<RuleChange> check(
      List<String> paths,
      @Nullable String name,
      boolean skipInvalid,
      LoadOptions options,
      CompileOptions how) {
    Map<String, List<String>> byPack = new LinkedHashMap<>();
    for (String path : paths) {
      byPack
          .computeIfAbsent(name != null ? name : nameOf(path), pack -> new ArrayList<>())
          .add(path);
    }
    Set<RuleFile> all = new LinkedHashSet<>();
    Map<String, List<RuleFile>> files = new LinkedHashMap<>();
    byPack.forEach(
        (pack, own) -> files.put(pack, RuleFiles.read(own).stream().filter(all::add).toList()));
    List<RuleChange> packs = new ArrayList<>();
    files.forEach(
        (pack, own) -> {
          if (!own.stream().allMatch(Packs::isCompanion)) {
            packs.add(new RuleChange.Replace(pack, withCompanions(own, all), skipInvalid));
          }
        });
    LoadedRules loaded = RuleLoader.load(List.copyOf(all), options);
    RuleOptions.accept(loaded, skipInvalid, Messages::say);
    if (how.layout() != Layout.AUTO || how.memoryBudget() != Long.MAX_VALUE) {
      RuleSet.compile(loaded.rules(), how);
    }
    return packs;
  }

  /**
   * The job reads each pack alone, so each gets the files, such as suricata.yaml, that rules are
   * read by.
   */
  private static List<RuleFile> withCompanions(List<RuleFile> own, Set<RuleFile> all) {
    Set<String> names = own.stream().map(file -> nameOf(file.name())).collect(Collectors.toSet());
    Stream<RuleFile> others =
        all.stream().filter(file -> isCompanion(file) && !names.contains(nameOf(file.name())));
    return Stream.concat(own.stream(), others).toList();
  }

  private static boolean isCompanion(RuleFile file) {
    return IdsCompanionFormat.isConsulted(file.name());
  }
}
