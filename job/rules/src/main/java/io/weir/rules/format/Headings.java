package io.weir.rules.format;

import java.util.Locale;
import java.util.regex.Pattern;

/** The words by which lists and tables name their contents. */
final class Headings {
  private static final Pattern GENERAL =
      Pattern.compile(
          "(indicator|ioc|observable|attribute|artifact|literal)s?(value)?"
              + "|values?|patterns?|keywords?|strings?");
  private static final Pattern TYPED =
      Pattern.compile(
          "(malicious|bad|dst|dest|destination|src|source|c2|file)?"
              + "(domain(name)?s?|fqdns?|host(name)?s?|ip(v[46])?(s|addr|address|addresses)?"
              + "|address(es)?|cidr|urls?|uris?|hash(es)?|(md5|sha1|sha256|sha512)(hash)?|emails?)");
  private static final Pattern DESCRIPTION =
      Pattern.compile(
          "description|desc|metadesc|message|msg|comments?|notes?|malware(printable|family)?"
              + "|threat(name)?|signature|reason|label|name|title");
  private static final Pattern TITLE =
      Pattern.compile(
          "(?i)(?=.*\\s).*\\b(indicators?|iocs?|(block|black|deny|watch)?lists?|feed|export(ed)?"
              + "|report|generated|updated|domains|addresses|hashes|urls|tlp)\\b.*|[-=*_~ ]{3,}");

  private Headings() {}

  /** Whether a heading says that its column holds the things to find, of whatever type. */
  static boolean isGeneral(String heading) {
    return GENERAL.matcher(plain(heading)).matches();
  }

  /** Whether it names one type of indicator. */
  static boolean isTyped(String heading) {
    return TYPED.matcher(plain(heading)).matches();
  }

  static boolean namesIndicators(String heading) {
    return isGeneral(heading) || isTyped(heading);
  }

  static boolean isDescription(String heading) {
    return DESCRIPTION.matcher(plain(heading)).matches();
  }

  /** Whether a line reads like the title of a list, or its underline. */
  static boolean isTitle(String line) {
    return TITLE.matcher(line).matches();
  }

  /** The heading without case, spaces and joining marks. */
  static String plain(String heading) {
    return heading.toLowerCase(Locale.ROOT).replaceAll("[\\s_.\"-]|:$|\\(s\\)$", "");
  }
}
