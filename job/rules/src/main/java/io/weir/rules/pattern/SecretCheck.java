package io.weir.rules.pattern;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.List;

/**
 * What makes a regex match a secret, as gitleaks has it.
 *
 * @param group the group that holds the secret; 0 for the first that is not empty, or else all
 * @param entropy the secret needs more bits a character than this, unless it is 0
 * @param keywords in lower case; one must be in the record, if there are any
 * @param path a regex that the file's path must match, unless it is empty
 */
public record SecretCheck(
    int group, double entropy, List<String> keywords, String path, List<Allowlist> allowlists) {

  /** The text that an allowlist's regexes look at. The order is stored: add at the end. */
  public enum Target {
    SECRET,
    MATCH,
    LINE
  }

  /**
   * Describes matches that are no secrets.
   *
   * @param needsAll whether each kind of criterion that is given must hold, or only one
   * @param stopwords in lower case; looked for in the secret
   */
  public record Allowlist(
      boolean needsAll,
      Target target,
      List<String> regexes,
      List<String> paths,
      List<String> stopwords) {

    @SuppressWarnings("EnumOrdinal")
    private static Allowlist read(Input in) {
      return new Allowlist(
          in.flag(), Target.values()[in.integer()], texts(in), texts(in), texts(in));
    }

    @SuppressWarnings("EnumOrdinal")
    private void writeTo(Output out) {
      out.flag(needsAll);
      out.number(target.ordinal());
      write(regexes, out);
      write(paths, out);
      write(stopwords, out);
    }
  }

  /** The engine's flags for a gitleaks regex, where a character outside ASCII is one character. */
  public static String flagsFor(String regex) {
    return regex.chars().allMatch(c -> c < 0x80) ? "" : "8";
  }

  static SecretCheck read(Input in) {
    int group = in.integer();
    double entropy = Double.longBitsToDouble(in.number());
    return new SecretCheck(group, entropy, texts(in), in.text(), in.list(Allowlist::read));
  }

  void writeTo(Output out) {
    out.number(group);
    out.number(Double.doubleToLongBits(entropy));
    write(keywords, out);
    out.text(path);
    out.list(allowlists, Allowlist::writeTo);
  }

  private static List<String> texts(Input in) {
    return in.list(Input::text);
  }

  private static void write(List<String> texts, Output out) {
    out.list(texts, (text, to) -> to.text(text));
  }
}
