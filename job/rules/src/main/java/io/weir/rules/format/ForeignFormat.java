package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Refuses the files of other tools by name, which would else load as lists and never match. */
public final class ForeignFormat implements RuleFormat {
  private record Known(String name, Set<String> extensions, String firstLine) {}

  private static final List<Known> KNOWN =
      List.of(
          new Known(
              "YARA",
              Set.of("yar", "yara"),
              "((private|global) )*rule \\w+ *(:.*)?\\{|import \"\\w+\""),
          new Known("YAML, such as Sigma", Set.of("yml", "yaml"), "title: .*"),
          new Known(
              "JSON, such as STIX or MISP",
              Set.of("json", "jsonl", "ndjson"),
              "[\\[{]|\\[? *\\{ *\"\\w+\" *:.*"),
          new Known(
              "XML or HTML",
              Set.of("xml", "html", "htm"),
              "(?i)<\\?xml .*|<!doctype html.*|<html.*"),
          new Known(
              "a ClamAV database other than .ndb",
              Set.of("ldb", "hdb", "hsb", "mdb", "msb", "cdb", "cvd", "cld"),
              "ClamAV-VDB:.*"));

  @Override
  public String name() {
    return "unknown";
  }

  @Override
  public boolean recognises(RuleText file) {
    return identify(file).isPresent();
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    String name = identify(file).orElseThrow().name();
    throw new RuleException(
        "format", "this file is " + name + ", which Weir does not read as rules");
  }

  private static Optional<Known> identify(RuleText file) {
    String first = file.entries().findFirst().orElse("");
    String extension = file.extension();
    return KNOWN.stream()
        .filter(it -> it.extensions().contains(extension) || Pattern.matches(it.firstLine(), first))
        .findFirst();
  }
}
