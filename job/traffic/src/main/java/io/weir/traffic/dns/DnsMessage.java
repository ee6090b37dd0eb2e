package io.weir.traffic.dns;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.Guess;
import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.Address;
import io.weir.traffic.packet.Route;
import java.util.ArrayList;
import java.util.List;

/** One DNS message, which is a transaction of its own. */
public final class DnsMessage implements Transaction {
  static final int HEADER = 12;
  static final int PORT = 53;

  private static final int MULTICAST_PORT = 5353;
  private static final int LONGEST_NAME = 1025;
  private static final int MOST_POINTERS = 128;
  private static final long OF_QUERY = Field.allOf(AppProtocol.DNS, true);
  private static final long OF_RESPONSE = Field.allOf(AppProtocol.DNS, false);

  private final long id;
  private final Slice bytes;
  private final boolean isQuery;

  private DnsMessage(long id, Slice bytes, boolean isQuery) {
    this.id = id;
    this.bytes = bytes;
    this.isQuery = isQuery;
  }

  /** Reports a message; of a malformed query, rules see the names that can be read. */
  public static void announce(Slice bytes, boolean toServer, ParseContext context) {
    if (bytes.length() < HEADER || (toServer && questionsEnd(bytes) < 0)) {
      context.count(Limit.DNS_MALFORMED);
    }
    if (bytes.length() >= HEADER) {
      DnsMessage message = new DnsMessage(context.newId(), bytes, toServer);
      context.announce(message, toServer, message.ready(toServer), true);
    }
  }

  /**
   * On port 53 a plausible header is enough. Elsewhere a message must be well formed, and not
   * belong to multicast DNS, LLMNR or the NetBIOS name service, which only borrow the format.
   */
  public static Guess guess(Slice bytes, Route route) {
    if (bytes.length() < HEADER || !hasPlausibleHeader(bytes, bytes.length())) {
      return Guess.NO;
    }
    return isOnItsPort(route) || (isWellFormed(bytes) && !isLocalDiscovery(route))
        ? speaker(bytes)
        : Guess.NO;
  }

  /** Who sends a message, if it has one question that can be answered. */
  public static Guess soundSpeaker(Slice bytes) {
    return bytes.length() >= HEADER && hasOneSoundQuestion(bytes) ? speaker(bytes) : Guess.NO;
  }

  static boolean isOnItsPort(Route route) {
    return route.destinationPort() == PORT || route.sourcePort() == PORT;
  }

  static Guess speaker(Slice bytes) {
    return bytes.data()[bytes.offset() + 2] < 0 ? Guess.SERVER : Guess.CLIENT;
  }

  static boolean hasPlausibleHeader(Slice bytes, int length) {
    int entries = count(bytes, 0) + count(bytes, 1) + count(bytes, 2) + count(bytes, 3);
    return HEADER + 2 * entries <= length && opcode(bytes) < 7;
  }

  private static boolean isLocalDiscovery(Route route) {
    Address to = route.destination();
    return (to.isV6() ? to.high() >>> 56 == 0xff : to.low() >>> 28 == 0xe)
        || (route.sourcePort() == MULTICAST_PORT && route.destinationPort() == MULTICAST_PORT);
  }

  /** Whether there is one question of a known class that is not for a NetBIOS name. */
  static boolean hasOneSoundQuestion(Slice bytes) {
    int at = count(bytes, 0) == 1 ? questionsEnd(bytes) : -1;
    if (at < 0) {
      return false;
    }
    int type = u16(bytes.data(), at - 4);
    int kind = u16(bytes.data(), at - 2);
    boolean isNetBios = bytes.data()[bytes.offset() + HEADER] == 32 && (type == 32 || type == 33);
    return type != 0 && !isNetBios && (kind == 1 || kind == 3 || kind == 4 || kind == 255);
  }

  private static boolean isWellFormed(Slice bytes) {
    int at = hasOneSoundQuestion(bytes) ? questionsEnd(bytes) : -1;
    for (int left = count(bytes, 1) + count(bytes, 2) + count(bytes, 3);
        left > 0 && at >= 0;
        left--) {
      at = nameEnd(bytes, at);
      at = at < 0 || at + 10 > bytes.end() ? -1 : at + 10 + u16(bytes.data(), at + 8);
    }
    return at >= 0 && at <= bytes.end();
  }

  private static int count(Slice bytes, int section) {
    return u16(bytes.data(), bytes.offset() + 4 + 2 * section);
  }

  private static int opcode(Slice bytes) {
    return bytes.data()[bytes.offset() + 2] >> 3 & 0xf;
  }

  private static int questionsEnd(Slice bytes) {
    int at = bytes.offset() + HEADER;
    for (int left = count(bytes, 0); left > 0 && at >= 0; left--) {
      at = nameEnd(bytes, at);
      at = at < 0 || at + 4 > bytes.end() ? -1 : at + 4;
    }
    return at;
  }

  /** The index after a name, or -1. */
  private static int nameEnd(Slice bytes, int from) {
    for (int at = from; at < bytes.end(); at += 1 + bytes.data()[at]) {
      int length = u8(bytes.data(), at);
      if (length == 0) {
        return at + 1;
      } else if (length >= 0x40) {
        return length >= 0xc0 && at + 2 <= bytes.end() ? at + 2 : -1;
      }
    }
    return -1;
  }

  /** The labels with dots between them; pointers are followed, but not in circles. */
  private Slice name(int from) {
    Buffer name = new Buffer();
    name.reserve(32);
    byte[] data = bytes.data();
    int at = from;
    for (int pointers = 0; at < bytes.end() && pointers < MOST_POINTERS; ) {
      int length = u8(data, at);
      if (length >= 0xc0 && at + 2 <= bytes.end()) {
        at = bytes.offset() + (u16(data, at) & 0x3fff);
        pointers++;
      } else if (length == 0 || length >= 0x40 || name.size() >= LONGEST_NAME) {
        break;
      } else {
        name.append(name.size() == 0 ? "" : ".");
        name.append(data, at + 1, Math.min(bytes.end(), at + 1 + length));
        at += 1 + length;
      }
    }
    return name.slice();
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public AppProtocol protocol() {
    return AppProtocol.DNS;
  }

  @Override
  public long ready(boolean toServer) {
    return toServer != isQuery ? 0 : isQuery ? OF_QUERY : OF_RESPONSE;
  }

  @Override
  public List<Slice> values(Field field, boolean toServer) {
    if ((ready(toServer) & field.bit()) == 0) {
      return List.of();
    } else if (field == Field.DNS_OPCODE) {
      return List.of(Slice.of(new byte[] {(byte) opcode(bytes)}));
    }
    List<Slice> names = new ArrayList<>(1);
    int at = bytes.offset() + HEADER;
    for (int left = count(bytes, 0); left > 0; left--) {
      int end = nameEnd(bytes, at);
      if (end < 0) {
        break;
      }
      names.add(name(at));
      at = end + 4;
    }
    return names;
  }
}
