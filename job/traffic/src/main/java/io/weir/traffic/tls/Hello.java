package io.weir.traffic.tls;

import static io.weir.traffic.bytes.Bytes.ascii;

import io.weir.traffic.app.Field;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Digests;
import io.weir.traffic.bytes.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** A ClientHello or a ServerHello. */
final class Hello {
  private static final int SERVER_NAME = 0;
  private static final int GROUPS = 10;
  private static final int POINT_FORMATS = 11;
  private static final int ALPN = 16;
  private static final int SUPPORTED_VERSIONS = 43;

  private final boolean isClient;
  private final int legacyVersion;
  private final Slice random;
  private final Slice ciphers;
  private final Slice extensions;
  private final boolean isWhole;

  Hello(Slice body, boolean isClient) {
    this.isClient = isClient;
    Cursor in = new Cursor(body);
    legacyVersion = in.number(2);
    random = in.take(32);
    // Servers of TLS 1.3's early drafts send neither a session id nor a compression method.
    boolean isDraft = !isClient && legacyVersion > 0x0303;
    in.take(isDraft ? 0 : in.number(1));
    ciphers = isClient ? in.vector(2) : in.take(2);
    in.take(isClient ? in.number(1) : isDraft ? 0 : 1);
    extensions = in.hasMore() ? in.vector(2) : Slice.EMPTY;
    isWhole = !in.isOverrun();
  }

  boolean isWhole() {
    return isWhole;
  }

  List<Slice> values(Field field) {
    return switch (field) {
      case TLS_SNI -> serverNames();
      case TLS_VERSION ->
          List.of(Slice.of(ByteBuffer.allocate(2).putShort((short) version()).array()));
      case TLS_RANDOM -> random.length() == 0 ? List.of() : List.of(random);
      case TLS_ALPN -> protocols();
      case JA3_STRING, JA3S_STRING -> ciphers.length() == 0 ? List.of() : List.of(ja3());
      case JA3_HASH, JA3S_HASH -> ciphers.length() == 0 ? List.of() : List.of(md5(ja3()));
      default -> List.of();
    };
  }

  private Slice extension(int wanted) {
    for (Cursor in = new Cursor(extensions); in.hasMore(); ) {
      int type = in.number(2);
      Slice content = in.vector(2);
      if (type == wanted) {
        return content;
      }
    }
    return Slice.EMPTY;
  }

  private List<Slice> serverNames() {
    Cursor in = new Cursor(new Cursor(extension(SERVER_NAME)).vector(2));
    in.number(1);
    Slice name = in.vector(2);
    return name.length() == 0 ? List.of() : List.of(name);
  }

  private List<Slice> protocols() {
    List<Slice> names = new ArrayList<>();
    for (Cursor in = new Cursor(new Cursor(extension(ALPN)).vector(2)); in.hasMore(); ) {
      names.add(in.vector(1));
    }
    return names;
  }

  /** The version selected, or the first that is offered. The drafts of 1.3 count as 1.3. */
  private int version() {
    Slice offered = extension(SUPPORTED_VERSIONS);
    Cursor in = new Cursor(isClient ? new Cursor(offered).vector(1) : offered);
    int version = legacyVersion;
    while (in.hasMore()) {
      int next = in.number(2);
      if (!isGrease(next)) {
        version = next;
        break;
      }
    }
    return version >>> 8 == 0x7f || version >>> 8 == 0xfb ? 0x0304 : version;
  }

  /** After Althouse, Atkinson and Atkins's JA3, and for a server JA3S. */
  private Slice ja3() {
    Buffer out = new Buffer();
    out.reserve(256);
    out.append(Integer.toString(legacyVersion));
    list(ciphers, 2, false, out);
    list(extensions, 2, true, out);
    if (isClient) {
      list(new Cursor(extension(GROUPS)).vector(2), 2, false, out);
      list(new Cursor(extension(POINT_FORMATS)).vector(1), 1, false, out);
    }
    return out.slice();
  }

  private static void list(Slice numbers, int size, boolean haveContent, Buffer out) {
    out.append(',');
    String separator = "";
    for (Cursor in = new Cursor(numbers); in.hasMore(); ) {
      int number = in.number(size);
      if (haveContent) {
        in.vector(2);
      }
      if (!isGrease(number)) {
        out.append(separator).append(Integer.toString(number));
        separator = "-";
      }
    }
  }

  /** The values that RFC 8701 reserves for clients to send at random. */
  private static boolean isGrease(int value) {
    return (value & 0x0f0f) == 0x0a0a && value >>> 8 == (value & 0xff);
  }

  private static Slice md5(Slice text) {
    return Slice.of(ascii(HexFormat.of().formatHex(Digests.of("MD5", text))));
  }
}
