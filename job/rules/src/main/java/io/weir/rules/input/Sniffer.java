package io.weir.rules.input;

import static io.weir.rules.text.Lookahead.startsWith;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.text.Compression;
import io.weir.rules.text.Encoding;
import io.weir.rules.text.Lookahead;
import java.io.IOException;
import java.util.regex.Pattern;

/** Tells an input's format from its first bytes, waiting for no more than a line of a pipe. */
final class Sniffer {
  private static final int SAMPLE_BYTES = 1 << 13;
  private static final int LONGEST_FIRST_LINE = 1 << 20;
  private static final int LINES_TRIED = 8;
  private static final Pattern LOG_NAME = Pattern.compile("(?i).*\\.log(\\b[^/]*)?");

  private Sniffer() {}

  static InputFormat formatOf(Lookahead in, Source source) throws IOException {
    byte[] head = in.peek(4, SAMPLE_BYTES);
    String archive = Compression.otherArchive(head);
    if (isCapture(head)) {
      return InputFormat.CAPTURE;
    } else if (archive != null) {
      throw new IOException(
          "Weir unpacks gzip and zstd, and this is "
              + archive
              + "; unpack it, or give --input-format raw");
    }
    String text = decode(head);
    if (text.stripLeading().startsWith("{") || text.stripLeading().startsWith("[{")) {
      while (text.stripLeading().indexOf('\n') < 0 && head.length < LONGEST_FIRST_LINE) {
        int known = head.length;
        head = in.peek(known + 1, LONGEST_FIRST_LINE);
        if (head.length == known) {
          break;
        }
        text = decode(head);
      }
    }
    if (hasRecords(text.getBytes(UTF_8))) {
      return InputFormat.RECORDS;
    } else if (LOG_NAME.matcher(source.name()).matches()) {
      return InputFormat.LINES;
    }
    return source.options().wholeFiles() || isBinary(text) ? InputFormat.RAW : InputFormat.LINES;
  }

  private static String decode(byte[] head) {
    return new String(head, Encoding.of(head)).replace("\ufeff", "");
  }

  private static boolean isCapture(byte[] head) {
    return startsWith(head, 0xd4, 0xc3, 0xb2, 0xa1)
        || startsWith(head, 0xa1, 0xb2, 0xc3, 0xd4)
        || startsWith(head, 0x4d, 0x3c, 0xb2, 0xa1)
        || startsWith(head, 0xa1, 0xb2, 0x3c, 0x4d)
        || startsWith(head, 0x0a, 0x0d, 0x0d, 0x0a);
  }

  /** More than the first line is tried, which may be the bad one. */
  private static boolean hasRecords(byte[] text) {
    int tried = 0;
    for (int at = 0; at < text.length && tried < LINES_TRIED; at++) {
      if (at == 0 || text[at - 1] == '\n') {
        tried++;
        if (mayOpenJson(text, at) && JsonRecord.isRecord(text, at)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean mayOpenJson(byte[] text, int from) {
    int at = from;
    while (at < text.length && (text[at] == '[' || Character.isWhitespace(text[at]))) {
      at++;
    }
    return at < text.length && text[at] == '{';
  }

  /** Random bytes are a tenth controls; a log has a stray one, or a run of NULs after a crash. */
  private static boolean isBinary(String text) {
    int controls = 0;
    int nulls = 0;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' && (c < '\b' || c > '\r') && c != '\u001b') {
        nulls += c == 0 ? 1 : 0;
        controls += c != 0 || i == 0 || text.charAt(i - 1) != 0 ? 1 : 0;
      }
    }
    return controls >= 8 && 20 * controls > text.length() - nulls;
  }
}
