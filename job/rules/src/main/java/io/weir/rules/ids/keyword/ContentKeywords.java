package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.Operand;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.View;
import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.Map;

/** {@code content} and its modifiers. */
final class ContentKeywords {
  private static final int MOST = Integer.MAX_VALUE;

  /** They follow a content as options of their own or, in Snort 3, after commas. */
  static final Map<String, Keyword> MODIFIERS =
      Map.ofEntries(
          Map.entry("nocase", (option, rule) -> flagged(option, rule).caseless = true),
          Map.entry("endswith", (option, rule) -> flagged(option, rule).atEnd = true),
          Map.entry("startswith", ContentKeywords::startsWith),
          Map.entry("offset", (option, rule) -> skip(option, rule, false)),
          Map.entry("distance", (option, rule) -> skip(option, rule, true)),
          Map.entry("depth", (option, rule) -> span(option, rule, false)),
          Map.entry("within", (option, rule) -> span(option, rule, true)),
          Map.entry("fast_pattern", ContentKeywords::fastPattern),
          Map.entry("fast_pattern_offset", (option, rule) -> option.number(0, MOST)),
          Map.entry("fast_pattern_length", (option, rule) -> option.number(0, MOST)));

  private ContentKeywords() {}

  static void content(Option option, Draft rule) {
    String value = option.value();
    int end = value.endsWith("\"") ? value.length() : value.lastIndexOf('"') + 1;
    Option text = end == 0 ? option : option.with(value.substring(0, end));
    byte[] bytes = bytesOf(text.positive().quoted(), option);
    rule.inspection.addContent(
        new ContentDraft(text, bytes, rule.inspection.hasVariables()), option);
    if (end < value.length()) {
      if (!value.substring(end).trim().startsWith(",")) {
        throw option.bad("a semicolon is missing after the text");
      }
      for (Option part : option.with(value.substring(end)).parts()) {
        Keyword modifier = MODIFIERS.get(part.firstWord());
        if (modifier != null) {
          modifier.read(new Option(part.firstWord(), part.rest().value(), option.column()), rule);
        } else if (!part.value().isEmpty()) {
          throw option.unsupported("the modifier '" + part.value() + "'");
        }
      }
    }
  }

  static void uriContent(Option option, Draft rule) {
    content(option, rule);
    rule.inspection.moveContent(BufferKeywords.viewOf(Buffer.HTTP_URI, rule.dialect), option);
  }

  /** Snort 2 then looks at the packet, whatever buffer is selected; Suricata does nothing. */
  static void rawBytes(Option option, Draft rule) {
    flagged(option, rule);
    if (rule.dialect.isSnort()) {
      rule.inspection.moveContent(View.of(Buffer.PAYLOAD), option);
    }
  }

  /** Decodes escapes and {@code |hex|} runs. */
  static byte[] bytesOf(String text, Option option) {
    byte[] source = text.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream(source.length);
    for (int at = 0; at < source.length; at++) {
      if (source[at] == '|') {
        at = readHex(source, at + 1, bytes, option);
      } else if (source[at] == '"') {
        throw option.bad("a quote in the text must be written \\\"; or is a semicolon missing?");
      } else if (source[at] != '\\') {
        bytes.write(source[at]);
      } else if (++at < source.length && "\";:\\|".indexOf(source[at]) >= 0) {
        bytes.write(source[at]);
      } else {
        throw option.bad("a backslash must be written as \\\\ or |5c|");
      }
    }
    if (bytes.size() == 0) {
      throw option.bad("is empty");
    }
    return bytes.toByteArray();
  }

  /** Gives the index of the closing bar. */
  private static int readHex(byte[] source, int from, ByteArrayOutputStream bytes, Option option) {
    int high = -1;
    for (int at = from; at < source.length; at++) {
      byte next = source[at];
      if (next == '|' && high < 0) {
        return at;
      } else if (HexFormat.isHexDigit(next) && high < 0) {
        high = HexFormat.fromHexDigit(next);
      } else if (HexFormat.isHexDigit(next)) {
        bytes.write(high << 4 | HexFormat.fromHexDigit(next));
        high = -1;
      } else if (next != ' ' && next != ',') {
        throw option.bad("between bars there must be pairs of hexadecimal digits");
      }
    }
    throw option.bad("a bar is not closed; a literal one is written |7c|");
  }

  private static ContentDraft flagged(Option option, Draft rule) {
    option.requireNoValue();
    return rule.inspection.content(option);
  }

  private static void startsWith(Option option, Draft rule) {
    ContentDraft content = flagged(option, rule);
    content.skip(Operand.ZERO, false, option);
    content.span(Operand.of(content.length()), false, option);
  }

  private static void skip(Option option, Draft rule, boolean relative) {
    Operand value = rule.inspection.operand(option, relative ? -MOST : 0, MOST);
    rule.inspection.content(option).skip(value, relative, option);
  }

  private static void span(Option option, Draft rule, boolean relative) {
    rule.inspection
        .content(option)
        .span(rule.inspection.operand(option, 1, MOST), relative, option);
  }

  /** With {@code only}, Snort leaves the content to its prefilter, which ignores case. */
  private static void fastPattern(Option option, Draft rule) {
    ContentDraft content = rule.inspection.content(option);
    content.preferred = true;
    if (option.value().equals("only")) {
      content.caseless |= rule.dialect.isSnort();
    } else if (!option.value().isEmpty()) {
      option.parts().forEach(part -> part.number(0, MOST));
    }
  }
}
