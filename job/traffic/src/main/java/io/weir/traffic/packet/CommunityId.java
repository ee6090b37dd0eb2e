package io.weir.traffic.packet;

import io.weir.traffic.bytes.Digests;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.Base64;

/** Version 1 of Corelight's Community ID flow hash, with seed 0. One instance for each thread. */
public final class CommunityId {
  private final MessageDigest sha1 = Digests.named("SHA-1");

  /** The type that answers an ICMP type or is answered by it; -1 for a one-way message. */
  public static int counterpart(int protocol, int type) {
    if (protocol == Route.ICMP) {
      return switch (type) {
        case 0 -> 8;
        case 8 -> 0;
        case 9, 13, 15, 17 -> type + 1;
        case 10, 14, 16, 18 -> type - 1;
        default -> -1;
      };
    }
    return switch (type) {
      case 128, 130, 133, 135, 139, 144 -> type + 1;
      case 129, 131, 134, 136, 140, 145 -> type - 1;
      default -> -1;
    };
  }

  /**
   * Names a flow whose ends are in the hash's order: the lesser address and port first, but for a
   * one-way ICMP message. ICMP has its type, and its counterpart or else its code, for ports.
   */
  public String of(Route ordered) {
    sha1.update(new byte[2]);
    sha1.update(ordered.source().toBytes());
    sha1.update(ordered.destination().toBytes());
    ByteBuffer rest = ByteBuffer.allocate(6).put((byte) ordered.protocol()).put((byte) 0);
    if (ordered.sourcePort() >= 0) {
      rest.putShort((short) ordered.sourcePort()).putShort((short) ordered.destinationPort());
    }
    sha1.update(rest.flip());
    return "1:" + Base64.getEncoder().encodeToString(sha1.digest());
  }
}
