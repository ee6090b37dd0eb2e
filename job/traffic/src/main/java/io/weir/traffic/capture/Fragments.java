package io.weir.traffic.capture;

import static io.weir.traffic.bytes.Bytes.u16;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Puts IP fragments together. Where they overlap, the one that begins first wins, and of two that
 * begin alike the earlier: BSD's rule, which is Suricata's default.
 */
final class Fragments {
  private static final long TIMEOUT_MICROS = 60_000_000;
  private static final int MOST_BYTES = 32 << 20;
  private static final int LONGEST_DATAGRAM = 0xffff;

  /** What a fragment is charged besides its bytes. */
  private static final int OVERHEAD = 256;

  private record Piece(int offset, byte[] bytes) {}

  private static final class Datagram {
    final long since;
    final List<Piece> pieces = new ArrayList<>();

    /** In units of eight bytes. */
    final BitSet covered = new BitSet();

    byte[] header = Bytes.NONE;
    int length = -1;
    int charge;

    Datagram(long since) {
      this.since = since;
    }
  }

  /** By addresses and identification, as text, which a hash map orders if they collide. */
  private final Map<String, Datagram> waiting = new LinkedHashMap<>();

  private final Consumer<Omission> omit;
  private long charged;

  Fragments(Consumer<Omission> omit) {
    this.omit = omit;
  }

  /** Gives the whole packet if this fragment completes it. */
  byte @Nullable [] addV4(byte[] data, int ip, int body, int end, long now) {
    String key = text(data, ip + 12, 8) + text(data, ip + 4, 2) + text(data, ip + 9, 1);
    int field = u16(data, ip + 6);
    Piece piece = new Piece((field & 0x1fff) * 8, Arrays.copyOfRange(data, body, end));
    byte[] whole = add(key, Slice.between(data, ip, body), piece, (field & 0x2000) != 0, now);
    if (whole != null) {
      int length = whole.length > LONGEST_DATAGRAM ? 0 : whole.length;
      ByteBuffer.wrap(whole).putShort(2, (short) length).putShort(6, (short) 0);
    }
    return whole;
  }

  /** The fragment header is at {@code at}, and the byte at {@code nextAt} announces it. */
  byte @Nullable [] addV6(byte[] data, int ip, int nextAt, int at, int end, long now) {
    String key = text(data, ip + 8, 32) + text(data, at + 4, 4);
    int field = u16(data, at + 2);
    byte[] header = Arrays.copyOfRange(data, ip, at);
    header[nextAt - ip] = data[at];
    Piece piece = new Piece(field & ~7, Arrays.copyOfRange(data, at + 8, end));
    byte[] whole = add(key, Slice.of(header), piece, (field & 1) != 0, now);
    if (whole != null) {
      ByteBuffer.wrap(whole).putShort(4, (short) Math.min(whole.length - 40, LONGEST_DATAGRAM));
    }
    return whole;
  }

  private static String text(byte[] data, int at, int length) {
    return new String(data, at, length, ISO_8859_1);
  }

  private byte @Nullable [] add(String key, Slice header, Piece piece, boolean more, long now) {
    int end = piece.offset + piece.bytes.length;
    if (end > LONGEST_DATAGRAM) {
      omit.accept(Omission.BAD_FRAGMENT);
      return null;
    }
    makeRoom(now);
    Datagram datagram = waiting.computeIfAbsent(key, absent -> new Datagram(now));
    int charge = piece.bytes.length + header.length() + OVERHEAD + end / 64;
    datagram.charge += charge;
    charged += charge;
    datagram.pieces.add(piece);
    datagram.covered.set(piece.offset / 8, more ? end / 8 : (end + 7) / 8);
    if (piece.offset == 0 && datagram.header.length == 0) {
      datagram.header = header.toArray();
    }
    if (!more && datagram.length < 0) {
      datagram.length = end;
    }
    if (datagram.length < 0 || datagram.covered.nextClearBit(0) * 8 < datagram.length) {
      return null;
    }
    waiting.remove(key);
    charged -= datagram.charge;
    return join(datagram);
  }

  private static byte[] join(Datagram datagram) {
    int start = datagram.header.length;
    byte[] whole = Arrays.copyOf(datagram.header, start + datagram.length);
    datagram.pieces.sort(Comparator.comparingInt(Piece::offset));
    int filled = 0;
    for (Piece piece : datagram.pieces) {
      int from = Math.max(filled, piece.offset);
      int to = Math.min(datagram.length, piece.offset + piece.bytes.length);
      if (from < to) {
        System.arraycopy(piece.bytes, from - piece.offset, whole, start + from, to - from);
        filled = to;
      }
    }
    return whole;
  }

  private void makeRoom(long now) {
    for (Iterator<Datagram> oldest = waiting.values().iterator(); oldest.hasNext(); ) {
      Datagram datagram = oldest.next();
      boolean isLate = now - datagram.since > TIMEOUT_MICROS;
      if (!isLate && charged <= MOST_BYTES) {
        return;
      }
      omit.accept(isLate ? Omission.INCOMPLETE_DATAGRAM : Omission.FRAGMENT_MEMORY_LIMIT);
      charged -= datagram.charge;
      oldest.remove();
    }
  }

  void abandonAll() {
    makeRoom(Long.MAX_VALUE);
  }
}
