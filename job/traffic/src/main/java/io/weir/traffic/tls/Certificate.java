package io.weir.traffic.tls;

import static io.weir.traffic.bytes.Bytes.ascii;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.traffic.app.Field;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Digests;
import io.weir.traffic.bytes.Slice;
import java.util.HexFormat;
import java.util.Map;

/**
 * The few parts of an X.509 certificate that rules name. The JDK's parser refuses the sloppy
 * certificates that malware makes, which are the ones that rules are about.
 */
final class Certificate {
  private static final Map<String, String> ABBREVIATIONS =
      Map.of(
          "2.5.4.3", "CN",
          "2.5.4.6", "C",
          "2.5.4.7", "L",
          "2.5.4.8", "ST",
          "2.5.4.10", "O",
          "2.5.4.11", "OU",
          "0.9.2342.19200300.100.1.25", "DC",
          "1.2.840.113549.1.9.1", "Email");

  private final Slice der;
  private final Slice serial;
  private final Slice issuer;
  private final Slice subject;
  private final boolean isWhole;

  Certificate(Slice der) {
    this.der = der;
    Cursor in = new Cursor(new Cursor(new Cursor(der).element()).element());
    if (in.peek() == 0xa0) {
      in.element();
    }
    serial = in.element();
    in.element();
    issuer = in.element();
    in.element();
    subject = in.element();
    isWhole = !in.isOverrun();
  }

  boolean isWhole() {
    return isWhole;
  }

  Slice value(Field field) {
    HexFormat pairs = HexFormat.ofDelimiter(":");
    return switch (field) {
      case TLS_CERT_SUBJECT -> describe(subject);
      case TLS_CERT_ISSUER -> describe(issuer);
      case TLS_CERT_SERIAL -> Slice.of(ascii(pairs.withUpperCase().formatHex(serial.toArray())));
      default -> Slice.of(ascii(pairs.formatHex(Digests.of("SHA-1", der))));
    };
  }

  /** Like {@code C=US, O=Example, CN=example.org}, in the certificate's own order. */
  private static Slice describe(Slice name) {
    Buffer out = new Buffer();
    for (Cursor sets = new Cursor(name); sets.hasMore(); ) {
      String separator = out.size() == 0 ? "" : ", ";
      for (Cursor pairs = new Cursor(sets.element()); pairs.hasMore(); separator = " + ") {
        Cursor pair = new Cursor(pairs.element());
        String oid = dotted(pair.element());
        out.append(separator).append(ABBREVIATIONS.getOrDefault(oid, "OID(" + oid + ")"));
        boolean isUtf16 = pair.peek() == 0x1e;
        Slice text = pair.element();
        out.append('=').append(isUtf16 ? fromUtf16(text) : text);
      }
    }
    return out.slice();
  }

  private static Slice fromUtf16(Slice text) {
    return Slice.of(new String(text.toArray(), UTF_16BE).getBytes(UTF_8));
  }

  private static String dotted(Slice oid) {
    StringBuilder text = new StringBuilder();
    long arc = 0;
    for (int at = oid.offset(); at < oid.end(); at++) {
      arc = arc << 7 | (oid.data()[at] & 0x7f);
      if (oid.data()[at] >= 0) {
        long first = Math.min(2, arc / 40);
        text.append(text.isEmpty() ? first + "." + (arc - 40 * first) : "." + arc);
        arc = 0;
      }
    }
    return text.toString();
  }
}
