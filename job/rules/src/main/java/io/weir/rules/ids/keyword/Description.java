package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.model.Signature;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The keywords that name and describe a rule. */
final class Description {
  private static final long LARGEST_ID = 0xffffffffL;
  private static final int LOWEST_PRIORITY = 255;

  private long sid = -1;
  private long gid = 1;
  private int revision;
  private int priority;
  private String message = "";
  private String classType = "";
  private final List<String> references = new ArrayList<>();
  private final List<Option> metadata = new ArrayList<>();

  static void sid(Option option, Draft rule) {
    if (rule.description.sid >= 0) {
      throw option.bad("is given twice");
    }
    rule.description.sid = option.number(1, LARGEST_ID);
  }

  static void gid(Option option, Draft rule) {
    rule.description.gid = option.number(0, LARGEST_ID);
  }

  static void revision(Option option, Draft rule) {
    rule.description.revision = (int) option.number(0, Integer.MAX_VALUE);
  }

  static void priority(Option option, Draft rule) {
    rule.description.priority = (int) option.number(1, LOWEST_PRIORITY);
  }

  static void message(Option option, Draft rule) {
    String text = option.unquoted();
    rule.description.message =
        text.contains("\\") ? text.replaceAll("\\\\([\\\\;:\"])", "$1") : text;
  }

  static void classType(Option option, Draft rule) {
    rule.description.classType = option.unquoted();
  }

  static void reference(Option option, Draft rule) {
    rule.description.references.add(option.unquoted().replace("\\;", ";"));
  }

  static void metadata(Option option, Draft rule) {
    rule.description.metadata.add(option);
  }

  /** Which side is attacked goes into the alert's metadata. */
  static void target(Option option, Draft rule) {
    if (!option.value().equals("src_ip") && !option.value().equals("dest_ip")) {
      throw option.bad("must be src_ip or dest_ip");
    }
    metadata(option.with("target " + option.value()), rule);
  }

  String classType() {
    return classType;
  }

  /** The metadata is left out unless {@code complete}, since only alerts need it. */
  Signature signature(Classification kind, boolean complete) {
    if (sid < 0) {
      throw new RuleException("no sid", "the rule has no sid");
    }
    Map<String, List<String>> pairs = new LinkedHashMap<>();
    for (Option option : complete ? metadata : List.<Option>of()) {
      for (Option pair : option.parts()) {
        String value = pair.rest().value();
        String key = pair.value().substring(0, pair.value().length() - value.length()).trim();
        if (!value.isEmpty()) {
          pairs.computeIfAbsent(key, any -> new ArrayList<>()).add(value);
        }
      }
    }
    pairs.replaceAll((key, values) -> List.copyOf(values));
    return new Signature(
        (gid == 1 ? "" : gid + ":") + sid,
        sid,
        revision,
        message,
        kind.category(),
        priority > 0 ? priority : kind.priority(),
        List.copyOf(references),
        Map.copyOf(pairs));
  }
}
