package io.weir.rules.format;

import io.weir.rules.family.RuleCollector;
import io.weir.rules.family.RuleException;
import io.weir.rules.family.RuleFormat;
import io.weir.rules.family.RuleText;
import io.weir.rules.pattern.Category;
import io.weir.rules.pattern.PatternRule;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** ClamAV's extended signatures: {@code Name:TargetType:Offset:HexSignature[:min[:max]]}. */
public final class ClamAvFormat implements RuleFormat {
  public static final String NAME = "clamav";

  private static final Pattern TELLTALE =
      Pattern.compile(
          "[^:\\s/]+:(\\d{1,2}|\\*):(\\*|[A-Z\\d+,-]+):[(\\p{XDigit}?][^:\\s]{5,}(:\\d*){0,2}");
  private static final Pattern OFFSET = Pattern.compile("(EOF-)?(\\d{1,9})(?:,(\\d{1,9}))?");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public boolean recognises(RuleText file) {
    return file.extension().equals("ndb")
        || file.sample().limit(3).anyMatch(line -> TELLTALE.matcher(line).matches());
  }

  @Override
  public void read(RuleText file, RuleCollector rules) {
    file.forEachEntry((line, text) -> rules.add(line, text, () -> parse(text)));
  }

  private static PatternRule parse(String line) {
    String[] fields = line.split("\\h*:\\h*", -1);
    if (fields.length < 4 || fields.length > 6 || fields[0].isEmpty()) {
      throw new RuleException("syntax", "expected Name:TargetType:Offset:HexSignature");
    } else if (!fields[1].equals("0") && !fields[1].equals("*")) {
      throw new RuleException(
          "target type",
          "target type "
              + fields[1]
              + " needs ClamAV's file parsers; only 0, any file, is supported");
    }
    HexSignature body = HexSignature.parse(fields[3], line.lastIndexOf(fields[3]) + 1);
    String regex = placed(body, fields[2]);
    return PatternRule.regex(fields[0], fields[0], Category.MALWARE, regex, "s", 0);
  }

  private static String placed(HexSignature body, String offset) {
    if (offset.equals("*")) {
      return body.regex();
    }
    Matcher parts = OFFSET.matcher(offset);
    if (!parts.matches()) {
      throw new RuleException(
          "offset",
          "offset " + offset + " is not supported; only *, N and EOF-N, with or without ,SHIFT");
    }
    long at = Long.parseLong(parts.group(2));
    long shift = parts.group(3) == null ? 0 : Long.parseLong(parts.group(3));
    if (parts.group(1) == null) {
      return "\\A" + HexSignature.gap(at, at + shift) + body.regex();
    } else if (body.length() < 0 || body.length() > at) {
      throw new RuleException(
          "offset",
          "an offset from the end needs a signature of one length that fits before the end");
    }
    long rest = at - body.length();
    return body.regex() + HexSignature.gap(Math.max(0, rest - shift), rest) + "\\z";
  }
}
