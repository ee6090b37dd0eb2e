package io.weir.traffic.mime;

import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** The {@code name=value} pairs of a header's value, which semicolons outside quotes part. */
record Parameters(Slice text) {
  /** The most parts into which one value may be split. */
  private static final int MOST_PARTS = 64;

  /** A value without its quotes; also one that RFC 2231 marks as encoded or splits into parts. */
  @Nullable Slice get(String lowerCaseName) {
    Slice whole = plainOrEncoded(lowerCaseName);
    if (whole != null) {
      return whole;
    }
    Buffer joined = new Buffer();
    int parts = 0;
    for (Slice part;
        parts < MOST_PARTS && (part = plainOrEncoded(lowerCaseName + '*' + parts)) != null;
        parts++) {
      joined.append(part);
    }
    return parts == 0 ? null : joined.slice();
  }

  private @Nullable Slice plainOrEncoded(String name) {
    Slice plain = first(name);
    return plain != null ? plain : first(name + '*');
  }

  private @Nullable Slice first(String name) {
    byte[] data = text.data();
    for (int at = text.offset(); at < text.end(); at++) {
      int nameStart = at;
      while (at < text.end() && data[at] != '=' && data[at] != ';') {
        at++;
      }
      if (at == text.end() || data[at] == ';') {
        continue;
      }
      boolean isWanted = lastWord(nameStart, at).is(name);
      int from = at + 1;
      while (from < text.end() && Bytes.isSpace(data[from])) {
        from++;
      }
      boolean isQuoted = from < text.end() && data[from] == '"';
      at = isQuoted ? endOfQuoted(++from) : endOfPlain(from, isWanted ? ";" : "; \t,");
      if (isWanted) {
        return Slice.between(data, from, at).trim();
      }
    }
    return null;
  }

  /** Some senders part a name from what precedes it by a space or a comma alone. */
  private Slice lastWord(int from, int to) {
    Slice words = Slice.between(text.data(), from, to).trim();
    int start = words.end();
    while (start > words.offset() && " \t,".indexOf(text.data()[start - 1]) < 0) {
      start--;
    }
    return Slice.between(text.data(), start, words.end());
  }

  private int endOfPlain(int from, String closers) {
    int at = from;
    while (at < text.end() && closers.indexOf(text.data()[at]) < 0) {
      at++;
    }
    return at;
  }

  private int endOfQuoted(int from) {
    int at = from;
    while (at < text.end() && text.data()[at] != '"') {
      at += text.data()[at] == '\\' ? 2 : 1;
    }
    return Math.min(at, text.end());
  }
}
