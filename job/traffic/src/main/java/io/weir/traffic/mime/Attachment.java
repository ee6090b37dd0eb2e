package io.weir.traffic.mime;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of a multipart body that has a file name. */
public record Attachment(Slice name, Slice encoded, Slice encoding) {
  private static final int MOST_NESTED = 8;

  /** The files in a body, in nested parts and attached mails too. */
  public static List<Attachment> in(Headers headers, Slice body, ParseContext context) {
    List<Attachment> found = new ArrayList<>();
    collect(headers, body, 0, found, context);
    return found;
  }

  /** The name that a header block gives its content, or null. */
  public static @Nullable Slice nameIn(Headers headers) {
    Slice name = headers.parameter("content-disposition", "filename");
    return name != null ? name : headers.parameter("content-type", "name");
  }

  public static boolean isMultipart(Headers headers) {
    Slice type = headers.get("content-type");
    return type != null
        && type.startsWith("multipart/")
        && headers.parameter("content-type", "boundary") != null;
  }

  private static void collect(
      Headers headers, Slice body, int depth, List<Attachment> found, ParseContext context) {
    Slice type = Objects.requireNonNullElse(headers.get("content-type"), Slice.EMPTY);
    Slice name = nameIn(headers);
    if (depth > MOST_NESTED || headers.isCutShort()) {
      context.count(Limit.MIME_LIMIT);
    } else if (isMultipart(headers)) {
      Slice boundary = Objects.requireNonNull(headers.parameter("content-type", "boundary"));
      List<Slice> parts = parts(body, boundary);
      if (parts.isEmpty() && body.length() > 0) {
        context.count(Limit.MIME_MALFORMED);
      }
      for (Slice part : parts) {
        descend(part, depth, found, context);
      }
    } else {
      if (name != null) {
        Slice encoding = headers.get("content-transfer-encoding");
        found.add(new Attachment(name, body, Objects.requireNonNullElse(encoding, Slice.EMPTY)));
      }
      if (type.startsWith("message/rfc822")) {
        descend(body, depth, found, context);
      }
    }
  }

  private static void descend(Slice part, int depth, List<Attachment> found, ParseContext context) {
    Headers headers = new Headers(part);
    collect(
        headers, Slice.between(part.data(), headers.end(), part.end()), depth + 1, found, context);
  }

  /** A body that is cut off gives its last part as far as it goes. */
  private static List<Slice> parts(Slice body, Slice boundary) {
    List<Slice> parts = new ArrayList<>();
    byte[] data = body.data();
    int begun = -1;
    for (int at = body.offset(), next; at < body.end(); at = next) {
      int feed = Bytes.indexOf(data, at, body.end(), '\n');
      next = feed < 0 ? body.end() : feed + 1;
      int mark = at + 2 + boundary.length();
      if (mark <= next
          && data[at] == '-'
          && data[at + 1] == '-'
          && Arrays.equals(data, at + 2, mark, boundary.data(), boundary.offset(), boundary.end())
          && (mark == next || data[mark] == '-' || Bytes.isSpace(data[mark]))) {
        if (begun >= 0) {
          parts.add(Lines.withoutEnd(Slice.between(data, begun, at)));
        }
        begun = next;
      }
    }
    if (begun >= 0 && begun < body.end()) {
      parts.add(Slice.between(data, begun, body.end()));
    }
    return parts;
  }

  public Slice content() {
    if (encoding.is("base64")) {
      return fromBase64();
    }
    return encoding.is("quoted-printable") ? fromQuotedPrintable() : encoded;
  }

  /** Skips what is not of the alphabet, as mail readers do; the JDK's decoder would refuse it. */
  private Slice fromBase64() {
    Buffer out = new Buffer();
    out.reserve(encoded.length());
    int bits = 0;
    int count = 0;
    for (int at = encoded.offset(); at < encoded.end(); at++) {
      int digit = base64Digit(encoded.data()[at]);
      if (digit >= 0) {
        bits = bits << 6 | digit;
        count += 6;
      } else if (encoded.data()[at] == '=') {
        count = 0;
      }
      if (count >= 8) {
        count -= 8;
        out.append(bits >> count);
      }
    }
    return out.slice();
  }

  private static int base64Digit(byte b) {
    if (b >= 'A' && b <= 'Z') {
      return b - 'A';
    } else if (b >= 'a' && b <= 'z') {
      return b - 'a' + 26;
    }
    return b >= '0' && b <= '9' ? b - '0' + 52 : b == '+' ? 62 : b == '/' ? 63 : -1;
  }

  private Slice fromQuotedPrintable() {
    Buffer out = new Buffer();
    byte[] data = encoded.data();
    int end = encoded.end();
    for (int at = encoded.offset(); at < end; at++) {
      int escaped = data[at] == '=' ? Bytes.hexPair(data, at + 1, end) : -1;
      if (escaped >= 0) {
        out.append(escaped);
        at += 2;
      } else if (Bytes.startsWith(data, at, end, "=\r\n")) {
        at += 2;
      } else if (Bytes.startsWith(data, at, end, "=\n")) {
        at++;
      } else {
        out.append(data[at]);
      }
    }
    return out.slice();
  }
}
