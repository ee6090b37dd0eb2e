package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.io.ByteArrayOutputStream;
import org.jspecify.annotations.Nullable;

/** The transforms that know the shape of HTTP's header lines and URIs. */
final class HeaderTransforms {
  private HeaderTransforms() {}

  static Slice lowerCaseNames(Slice headers) {
    byte[] out = headers.toArray();
    boolean inName = true;
    for (int i = 0; i < out.length; i++) {
      inName = out[i] == '\n' || (inName && out[i] != ':');
      out[i] = inName ? (byte) Bytes.lower(out[i]) : out[i];
    }
    return Slice.of(out);
  }

  static Slice withoutPseudoHeaders(Slice headers) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(headers.length());
    for (int at = headers.offset(), end; at < headers.end(); at = end) {
      end = endOfLine(headers, at);
      if (headers.data()[at] != ':') {
        out.write(headers.data(), at, end - at);
      }
    }
    return Slice.of(out.toByteArray());
  }

  /** The value of the first header with a name, which is given in lower case. */
  static @Nullable Slice valueOf(String name, Slice headers) {
    for (int at = headers.offset(), end; at < headers.end(); at = end) {
      end = endOfLine(headers, at);
      if (Bytes.startsWith(headers.data(), at, end, name + ":")) {
        return Slice.between(headers.data(), at + name.length() + 1, end).trim();
      }
    }
    return null;
  }

  static Slice path(Slice uri) {
    int mark = Bytes.indexOf(uri.data(), uri.offset(), uri.end(), '?');
    return mark < 0 ? uri : Slice.between(uri.data(), uri.offset(), mark);
  }

  static @Nullable Slice query(Slice uri) {
    int mark = Bytes.indexOf(uri.data(), uri.offset(), uri.end(), '?');
    return mark < 0 ? null : Slice.between(uri.data(), mark + 1, uri.end());
  }

  private static int endOfLine(Slice text, int from) {
    int feed = Bytes.indexOf(text.data(), from, text.end(), '\n');
    return feed < 0 ? text.end() : feed + 1;
  }
}
