package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u24;
import static io.weir.traffic.bytes.Bytes.u8;

import java.util.function.Consumer;

/** Peels link-layer headers, tags and labels until it comes to an IP packet. */
final class LinkLayer {
  static final int ETHERNET = 0x6558;

  /** Stands for IP of either version. */
  static final int IP = 0x0800;

  private static final int PPP = 0x880b;
  private static final int LLC = 0x0004;
  private static final int MPLS = 0x8847;
  private static final int MOST_HEADERS = 64;

  private final IpLayer ip;
  private final Consumer<Omission> omit;

  LinkLayer(IpLayer ip, Consumer<Omission> omit) {
    this.ip = ip;
    this.omit = omit;
  }

  /** The table of link types; false for one that is not in it. */
  boolean frame(int linkType, byte[] data, int at, int end) {
    switch (linkType) {
      case 1 -> typed(ETHERNET, data, at, end);
      case 0, 108 -> typed(IP, data, at + 4, end);
      case 12, 14, 101, 228, 229 -> typed(IP, data, at, end);
      case 9, 50 -> typed(PPP, data, at, end);
      case 51 -> typed(PPP, data, at + 6, end);
      case 10 -> typed(LLC, data, at + 13, end);
      case 104 -> withTypeAt(2, 4, data, at, end);
      case 113 -> withTypeAt(14, 16, data, at, end);
      case 276 -> withTypeAt(0, 20, data, at, end);
      case 105 -> wifi(data, at, end, false);
      case 127 -> radiotap(data, at, end);
      case 239 -> netfilterLog(data, at, end);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void withTypeAt(int typeAt, int size, byte[] data, int at, int end) {
    if (fits(at + size, end)) {
      typed(etherType(data, at + typeAt), data, at + size, end);
    }
  }

  private static int etherType(byte[] data, int at) {
    int type = u16(data, at);
    return type <= 1500 ? LLC : type;
  }

  /** Decodes what an EtherType announces. */
  void typed(int first, byte[] data, int from, int end) {
    int type = first;
    int at = from;
    for (int headers = 0; headers < MOST_HEADERS; headers++) {
      if (type == IP || type == 0x86dd) {
        if (fits(at + 1, end)) {
          ip.packet(data, at, end);
        }
        return;
      }
      int size = leastSize(type);
      if (size < 0) {
        omit.accept(Omission.NOT_IP);
        return;
      } else if (!fits(at + size, end)) {
        return;
      }
      int next;
      switch (type) {
        case MPLS, 0x8848 -> {
          int version = u8(data, at + 4) >>> 4;
          boolean isBottom = (data[at + 2] & 1) != 0;
          next = !isBottom ? MPLS : version == 4 || version == 6 ? IP : ETHERNET;
          size = isBottom && version == 0 ? 8 : 4;
        }
        case 0x8864 -> next = PPP;
        case PPP -> {
          int protocolAt = u16(data, at) == 0xff03 ? 2 : 0;
          boolean isShort = (data[at + protocolAt] & 1) != 0;
          next = pppType(isShort ? u8(data, at + protocolAt) : u16(data, at + protocolAt));
          size = protocolAt + (isShort ? 1 : 2);
        }
        case LLC -> next = isSnap(data, at, end) ? u16(data, at + (size = 8) - 2) : -1;
        case 0x894f -> {
          next = u8(data, at + 3) <= 2 ? IP : u8(data, at + 3) == 3 ? ETHERNET : MPLS;
          size = Math.max(size, (data[at + 1] & 0x3f) * 4);
        }
        case 0x88e7, 0x8903 -> next = ETHERNET;
        default -> next = etherType(data, at + size - 2);
      }
      type = next;
      at += size;
    }
    omit.accept(Omission.TOO_MANY_LAYERS);
  }

  /** The bytes that must be there to read a header, or -1 for a type that leads to no IP. */
  private static int leastSize(int type) {
    return switch (type) {
      case ETHERNET -> 14;
      case 0x8100, 0x88a8, 0x9100 -> 4; // VLAN tags
      case 0x8926 -> 6; // VN-Tag
      case 0x88e7 -> 4; // provider backbone bridging
      case 0x8903 -> 2; // FabricPath
      case 0x894f -> 8; // network service header
      case 0x8864 -> 6; // PPPoE session
      case MPLS, 0x8848 -> 5;
      case PPP -> 4;
      case LLC -> 3;
      default -> -1;
    };
  }

  private static int pppType(int protocol) {
    return protocol == 0x21 || protocol == 0x57 ? IP : protocol == 0x281 ? MPLS : -1;
  }

  private static boolean isSnap(byte[] data, int at, int end) {
    return at + 8 <= end && u24(data, at) == 0xaaaa03 && (u24(data, at + 3) & ~0xf8) == 0;
  }

  private void radiotap(byte[] data, int at, int end) {
    if (!fits(at + 8, end)) {
      return;
    }
    int body = at + (u8(data, at + 2) | u8(data, at + 3) << 8);
    int field = at + 8;
    while (data[field - 1] < 0 && field + 4 <= end) {
      field += 4;
    }
    if ((data[at + 4] & 1) != 0) {
      field = at + ((field - at + 7) & ~7) + 8;
    }
    boolean hasFlags = (data[at + 4] & 2) != 0 && field < Math.min(body, end);
    wifi(data, body, end, hasFlags && (data[field] & 0x20) != 0);
  }

  private void wifi(byte[] data, int at, int end, boolean isPadded) {
    if (!fits(at + 2, end)) {
      return;
    }
    int flags = data[at + 1];
    boolean hasQos = data[at] < 0;
    int qos = at + ((flags & 3) == 3 ? 30 : 24);
    int size = qos - at + (hasQos ? 2 : 0) + (hasQos && flags < 0 ? 4 : 0);
    int body = at + (isPadded ? (size + 3) & ~3 : size);
    if ((data[at] & 0x4c) != 0x08) {
      omit.accept(Omission.NOT_IP);
    } else if ((flags & 0x40) != 0) {
      omit.accept(Omission.ENCRYPTED_WIFI);
    } else if (fits(body, end) && hasQos && data[qos] < 0) {
      for (int part = body; part + 14 <= end; part += (14 + u16(data, part + 12) + 3) & ~3) {
        typed(LLC, data, part + 14, Math.min(end, part + 14 + u16(data, part + 12)));
      }
    } else if (body <= end) {
      typed(LLC, data, body, end);
    }
  }

  /** Attributes are in the writer's byte order, which shows in their type: it is below 256. */
  private void netfilterLog(byte[] data, int from, int end) {
    for (int at = from + 4; at + 4 <= end; ) {
      boolean littleEndian = data[at + 2] != 0;
      int size = littleEndian ? u8(data, at) | u8(data, at + 1) << 8 : u16(data, at);
      if (size < 4) {
        break;
      } else if (data[at + (littleEndian ? 2 : 3)] == 9) {
        typed(IP, data, at + 4, Math.min(end, at + size));
        return;
      }
      at += (size + 3) & ~3;
    }
    omit.accept(Omission.NOT_IP);
  }

  private boolean fits(int needed, int end) {
    if (needed > end) {
      omit.accept(Omission.MALFORMED_LINK);
    }
    return needed <= end;
  }
}
