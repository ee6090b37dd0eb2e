package io.weir.traffic.http;

import static io.weir.traffic.bytes.Bytes.ascii;

import io.weir.traffic.app.Guess;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;

/** Recognises the lines with which requests and responses begin. */
public final class StartLines {
  private static final String[] METHODS =
      ("get post head put options connect delete patch trace propfind proppatch mkcol copy move lock"
              + " unlock report search checkout checkin uncheckout version-control update label"
              + " merge mkworkspace mkactivity baseline-control")
          .split(" ", -1);

  private static final byte[] VERSION = ascii("HTTP/");
  private static final int LONGEST_METHOD = 32;

  private StartLines() {}

  /** A stream is HTTP if it begins with a version, a known method, or a line with a version. */
  public static Guess guess(Slice stream) {
    byte[] data = stream.data();
    int from = stream.offset();
    while (from < stream.end() && Bytes.isSpace(data[from])) {
      from++;
    }
    Slice first = Slice.between(data, from, stream.end());
    int word = wordEnd(first);
    if (word == first.end()) {
      return Guess.TOO_SHORT;
    } else if (first.startsWith("http/")) {
      return Guess.SERVER;
    } else if (word == from || (data[word] != ' ' && data[word] != '\t')) {
      return Guess.NO;
    } else if (isMethod(Slice.between(data, from, word))) {
      return Guess.CLIENT;
    }
    int feed = Bytes.indexOf(data, word, first.end(), '\n');
    if (feed < 0) {
      return Guess.TOO_SHORT;
    }
    return endsInVersion(Slice.between(data, word, feed)) ? Guess.CLIENT : Guess.NO;
  }

  private static int wordEnd(Slice text) {
    int at = text.offset();
    int most = Math.min(text.end(), at + LONGEST_METHOD);
    while (at < most && isOfMethod(Bytes.lower(text.data()[at]))) {
      at++;
    }
    return at;
  }

  private static boolean isOfMethod(int c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || c == '-' || c == '_';
  }

  private static boolean isMethod(Slice word) {
    for (String method : METHODS) {
      if (word.is(method)) {
        return true;
      }
    }
    return false;
  }

  private static boolean endsInVersion(Slice text) {
    Slice line = text.trim();
    return line.length() > 8
        && Bytes.startsWith(line.data(), line.end() - 8, line.end(), "http/1.");
  }

  /** Where in a line a request begins, or -1. After a gap, the end of a body may come before it. */
  static int findRequest(Slice whole) {
    Slice line = whole.trim();
    byte[] data = line.data();
    int word = wordEnd(line);
    boolean hasWord = word > line.offset() && word < line.end() && Bytes.isSpace(data[word]);
    if (hasWord && isMethod(Slice.between(data, line.offset(), word))) {
      return line.offset();
    } else if (!endsInVersion(line)) {
      return -1;
    }
    int target = line.end() - 10;
    while (target >= line.offset() && data[target] != ' ') {
      target--;
    }
    for (String method : METHODS) {
      int at = target - method.length();
      if (at >= line.offset() && Bytes.startsWith(data, at, target, method)) {
        return hasWord && word == target ? line.offset() : at;
      }
    }
    return hasWord ? line.offset() : -1;
  }

  /** Where in a line a response begins, or -1. */
  static int findResponse(Slice whole) {
    Slice line = whole.trim();
    if (line.startsWith("http/")) {
      return line.offset();
    }
    byte[] data = line.data();
    for (int at = line.offset(); (at = Bytes.indexOf(data, at, line.end(), VERSION)) >= 0; at++) {
      if (at + 12 <= line.end()
          && data[at + 6] == '.'
          && data[at + 8] == ' '
          && isDigit(data[at + 9])) {
        return at;
      }
    }
    return -1;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
