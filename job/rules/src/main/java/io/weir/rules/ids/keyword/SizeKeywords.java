package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.Base64Decode;
import io.weir.rules.ids.match.IsDataAt;
import io.weir.rules.ids.match.Length;
import io.weir.rules.ids.match.Operand;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.View;
import java.util.List;
import java.util.function.LongPredicate;

/** The keywords that measure a buffer, and {@code base64_decode}, which takes a measured part. */
final class SizeKeywords {
  private static final int MOST = Integer.MAX_VALUE;

  private SizeKeywords() {}

  static void isDataAt(Option option, Draft rule) {
    List<Option> parts = option.positive().parts();
    Operand place = rule.inspection.operand(parts.get(0), 0, MOST);
    boolean relative = isRelative(parts);
    ContentDraft last = rule.inspection.lastContent();
    boolean meansEnd = relative && option.isNegated() && place.equals(Operand.of(1));
    if (meansEnd && last != null && !rule.dialect.isSnort()) {
      // To Suricata this is endswith, also after a negated content.
      last.atEnd = true;
      return;
    }
    int slack = relative && !rule.dialect.isSnort() ? 1 : 0;
    rule.inspection.addTest(
        new IsDataAt(place, relative, option.isNegated(), slack), relative, option);
  }

  /** {@code bsize}, and Snort 3's {@code bufferlen}. */
  static void bufferLength(Option option, Draft rule) {
    List<Option> parts = option.parts();
    LongPredicate test = Comparisons.read(parts.get(0), rule.dialect, Long.MAX_VALUE - 1);
    rule.inspection.addTest(new Length(test, isRelative(parts)), false, option);
  }

  /** Snort measures the raw URI unless told otherwise, and Suricata the normalised one. */
  static void uriLength(Option option, Draft rule) {
    List<Option> parts = option.parts();
    String form = parts.size() > 1 ? parts.get(1).value() : rule.dialect.isSnort() ? "raw" : "norm";
    if (parts.size() > 2 || (!form.equals("raw") && !form.equals("norm"))) {
      throw option.bad("the length may be followed only by raw or norm");
    }
    rule.inspection.addOn(
        View.of(form.equals("raw") ? Buffer.HTTP_URI_RAW : Buffer.HTTP_URI),
        new Length(Comparisons.read(parts.get(0), rule.dialect, MOST), false),
        option);
  }

  static void base64Decode(Option option, Draft rule) {
    int most = 0;
    int offset = 0;
    boolean relative = false;
    for (Option part : option.parts()) {
      switch (part.firstWord()) {
        case "bytes" -> most = (int) part.rest().number(0, MOST);
        case "offset" -> offset = (int) part.rest().number(0, MOST);
        case "relative" -> relative = true;
        case "" -> {}
        default -> throw option.bad("there is no setting " + part.value());
      }
    }
    Base64Decode step =
        new Base64Decode(
            most == 0 ? MOST : most,
            offset,
            relative,
            rule.dialect.isSnort(),
            rule.inspection.beginDecoded());
    rule.inspection.addTest(step, true, option);
  }

  private static boolean isRelative(List<Option> parts) {
    boolean relative = false;
    for (Option part : parts.subList(1, parts.size())) {
      if (part.value().equals("relative")) {
        relative = true;
      } else if (!part.value().equals("rawbytes")) {
        throw part.bad("there is no setting " + part.value());
      }
    }
    return relative;
  }
}
