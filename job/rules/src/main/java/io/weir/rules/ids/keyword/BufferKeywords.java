package io.weir.rules.ids.keyword;

import static java.util.Map.entry;

import io.weir.engine.PatternException;
import io.weir.rules.ids.match.Whole;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.View;
import java.util.Locale;
import java.util.Map;

/** The keywords that choose a buffer, and those that transform it. */
final class BufferKeywords {
  /** They move the content before them, except in Snort 3, where they select like the others. */
  static final Map<String, Buffer> MODIFIERS =
      Map.ofEntries(
          entry("http_uri", Buffer.HTTP_URI),
          entry("http_raw_uri", Buffer.HTTP_URI_RAW),
          entry("http_method", Buffer.HTTP_METHOD),
          entry("http_header", Buffer.HTTP_HEADER),
          entry("http_raw_header", Buffer.HTTP_HEADER_RAW),
          entry("http_cookie", Buffer.HTTP_COOKIE),
          entry("http_raw_cookie", Buffer.HTTP_COOKIE),
          entry("http_user_agent", Buffer.HTTP_USER_AGENT),
          entry("http_host", Buffer.HTTP_HOST),
          entry("http_raw_host", Buffer.HTTP_HOST_RAW),
          entry("http_client_body", Buffer.HTTP_REQUEST_BODY),
          entry("http_server_body", Buffer.HTTP_RESPONSE_BODY),
          entry("http_stat_code", Buffer.HTTP_STAT_CODE),
          entry("http_stat_msg", Buffer.HTTP_STAT_MSG));

  private static final int MOST = Integer.MAX_VALUE;

  private BufferKeywords() {}

  /** In Snort the normalised headers end with the blank line, and a URI has a space for a plus. */
  static View viewOf(Buffer buffer, Dialect dialect) {
    View view = View.of(buffer);
    if (dialect.isSnort() && buffer == Buffer.HTTP_URI) {
      return view.then("plus_as_space", "");
    }
    return dialect.isSnort() && buffer == Buffer.HTTP_HEADER ? view.then("blank_line", "") : view;
  }

  static Keyword sticky(Buffer buffer) {
    return (option, rule) -> {
      option.requireNoValue();
      rule.inspection.select(View.of(buffer));
    };
  }

  static Keyword modifier(Buffer buffer) {
    return (option, rule) -> {
      if (rule.dialect == Dialect.SNORT3) {
        rule.inspection.select(narrowed(buffer, option));
      } else {
        option.requireNoValue();
        rule.inspection.moveContent(viewOf(buffer, rule.dialect), option);
      }
    };
  }

  /** Selects a range of the hello's random bytes. */
  static Keyword random(int offset, int length) {
    return (option, rule) ->
        rule.inspection.select(View.of(Buffer.TLS_RANDOM).then("part", offset + " " + length));
  }

  static void transform(Option option, Draft rule) {
    option.requireNoValue();
    rule.inspection.transform(option.keyword(), "", option);
  }

  static void transformWithText(Option option, Draft rule) {
    try {
      rule.inspection.transform(option.keyword(), option.unquoted(), option);
    } catch (PatternException e) {
      throw option.bad(e.reason());
    }
  }

  static void fromBase64(Option option, Draft rule) {
    long offset = 0;
    long length = MOST;
    String mode = "rfc4648";
    for (Option part : option.parts()) {
      switch (part.firstWord()) {
        case "offset" -> offset = part.rest().number(0, MOST);
        case "bytes" -> length = part.rest().number(1, MOST);
        case "mode" -> mode = part.rest().value();
        case "" -> {}
        default -> throw option.bad("there is no setting " + part.value());
      }
    }
    if (!mode.equals("rfc4648") && !mode.equals("rfc2045")) {
      throw option.unsupported("the mode " + mode);
    }
    rule.inspection.transform("part", offset + " " + length, option);
    rule.inspection.transform("base64", mode, option);
  }

  static void absent(Option option, Draft rule) {
    rule.inspection.allowAbsence(option);
    if (option.value().isEmpty()) {
      rule.inspection.addTest(new Whole(value -> false), false, option);
    } else if (!option.value().equals("or_else")) {
      throw option.unsupported(option.value());
    }
  }

  /** Snort 3 lets a buffer's keyword name a part of it. */
  private static View narrowed(Buffer buffer, Option option) {
    String part = option.firstWord();
    boolean isUri = buffer == Buffer.HTTP_URI || buffer == Buffer.HTTP_URI_RAW;
    boolean isHeader = buffer == Buffer.HTTP_HEADER || buffer == Buffer.HTTP_HEADER_RAW;
    if (part.isEmpty()) {
      return viewOf(buffer, Dialect.SNORT3);
    } else if (isUri && (option.value().equals("path") || option.value().equals("query"))) {
      return viewOf(buffer, Dialect.SNORT3).then(part, "");
    } else if (isHeader && part.equals("field") && option.parts().size() == 1) {
      String name = option.rest().value().toLowerCase(Locale.ROOT);
      return View.of(Buffer.HTTP_HEADER_RAW).then("field", name);
    }
    throw option.unsupported("'" + option.value() + "'");
  }
}
