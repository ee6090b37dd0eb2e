package io.weir.traffic.http;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;

/** The parts of a request's target, and their normal forms. */
record Target(Slice host, Slice rest) {

  static Target of(Head request) {
    Slice raw = request.second;
    byte[] data = raw.data();
    if (request.first.is("connect")) {
      return new Target(withoutPort(raw), Slice.EMPTY);
    }
    int colon = raw.startsWith("/") ? -1 : Bytes.indexOf(data, raw.offset(), raw.end(), ':');
    if (colon < 0 || !Bytes.startsWith(data, colon, raw.end(), "://")) {
      return new Target(Slice.EMPTY, raw);
    }
    int from = colon + 3;
    int to = from;
    for (; to < raw.end() && data[to] != '/' && data[to] != '?' && data[to] != '#'; to++) {
      from = data[to] == '@' ? to + 1 : from;
    }
    return new Target(
        withoutPort(Slice.between(data, from, to)), Slice.between(data, to, raw.end()));
  }

  static Slice withoutPort(Slice authority) {
    byte[] data = authority.data();
    int bracket = Bytes.indexOf(data, authority.offset(), authority.end(), ']');
    int from = authority.startsWith("[") && bracket >= 0 ? bracket : authority.offset();
    int colon = Bytes.indexOf(data, from, authority.end(), ':');
    return colon < 0 ? authority : Slice.between(data, authority.offset(), colon).trim();
  }

  static Slice lowerCase(Slice text) {
    byte[] lower = text.toArray();
    for (int i = 0; i < lower.length; i++) {
      lower[i] = (byte) Bytes.lower(lower[i]);
    }
    return Slice.of(lower);
  }

  /** The normalised path alone. */
  Slice path() {
    byte[] out = new byte[rest.length()];
    return new Slice(out, 0, writePath(out, pathEnd()));
  }

  /** Escapes are decoded once. A plus sign stays, and so does an escape that is not well formed. */
  Slice normalised() {
    if (isNormal()) {
      return rest;
    }
    byte[] data = rest.data();
    byte[] out = new byte[rest.length()];
    int pathEnd = pathEnd();
    int size = writePath(out, pathEnd);
    for (int at = pathEnd; at < rest.end(); at++) {
      int escaped = data[at] == '%' ? Bytes.hexPair(data, at + 1, rest.end()) : -1;
      out[size++] = escaped < 0 ? data[at] : (byte) escaped;
      at += escaped < 0 ? 0 : 2;
    }
    return new Slice(out, 0, size);
  }

  private boolean isNormal() {
    byte before = '/';
    for (int at = rest.offset(); at < rest.end(); at++) {
      byte b = rest.data()[at];
      if (b == '%'
          || b == '\\'
          || b < 0
          || (before == '/' && (b == '.' || (b == '/' && at > rest.offset())))) {
        return false;
      }
      before = b;
    }
    return true;
  }

  private int pathEnd() {
    int at = rest.offset();
    while (at < rest.end() && rest.data()[at] != '?' && rest.data()[at] != '#') {
      at++;
    }
    return at;
  }

  private int writePath(byte[] out, int end) {
    byte[] data = rest.data();
    int size = 0;
    for (int at = rest.offset(); at < end; at++) {
      int value = data[at] == '%' ? Bytes.hexPair(data, at + 1, end) : -1;
      if (value >= 0) {
        at += 2;
      } else if (Bytes.startsWith(data, at, end, "%u") && (value = wide(data, at + 2, end)) >= 0) {
        at += 5;
      } else {
        value = data[at];
      }
      out[size++] = (byte) value;
    }
    return withoutDotSegments(out, withPlainSlashes(out, size));
  }

  /** The byte that the four digits of a %u escape stand for, or -1. */
  private static int wide(byte[] data, int at, int end) {
    int high = Bytes.hexPair(data, at, end);
    int low = Bytes.hexPair(data, at + 2, end);
    if (high < 0 || low < 0) {
      return -1;
    }
    return high == 0 ? low : high == 0xff && low > 0 && low < 0x5f ? low + 0x20 : '?';
  }

  /** Also turns overlong UTF-8 into the ASCII that it hides. */
  private static int withPlainSlashes(byte[] path, int length) {
    int size = 0;
    for (int at = 0; at < length; at++) {
      int b = u8(path, at);
      if (b == 0xe0 && at + 2 < length && (u16(path, at + 1) & 0xfec0) == 0x8080) {
        b = (path[at + 1] & 1) << 6 | (path[at + 2] & 0x3f);
        at += 2;
      } else if (at + 1 < length && (u16(path, at) & 0xfec0) == 0xc080) {
        b = (b & 1) << 6 | (path[at + 1] & 0x3f);
        at++;
      }
      b = b == '\\' ? '/' : b;
      if (b != '/' || size == 0 || path[size - 1] != '/') {
        path[size++] = (byte) b;
      }
    }
    return size;
  }

  /** As in section 5.2.4 of RFC 3986. */
  private static int withoutDotSegments(byte[] path, int length) {
    int root = length > 0 && path[0] == '/' ? 1 : 0;
    int size = root;
    for (int at = root, next; at < length; at = next) {
      int slash = Bytes.indexOf(path, at, length, '/');
      Slice segment = Slice.between(path, at, slash < 0 ? length : slash);
      next = slash < 0 ? length : slash + 1;
      if (segment.is("..")) {
        size = Math.max(root, size - 1);
        while (size > root && path[size - 1] != '/') {
          size--;
        }
      } else if (!segment.is(".")) {
        System.arraycopy(path, at, path, size, next - at);
        size += next - at;
      }
    }
    return size;
  }
}
