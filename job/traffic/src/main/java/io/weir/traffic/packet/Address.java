package io.weir.traffic.packet;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An IP address. That of IPv4 is the low 32 bits of {@code low}, and all other bits are 0. */
public record Address(long high, long low, boolean isV6) implements Comparable<Address> {
  private static final int GROUPS = 8;

  public static Address v4(int bits) {
    return new Address(0, Integer.toUnsignedLong(bits), false);
  }

  /** The address with this text, or null. Names are never looked up. */
  public static @Nullable Address parse(String text) {
    if (text.indexOf(':') >= 0) {
      return parseV6(text);
    }
    long bits = parseV4(text);
    return bits < 0 ? null : v4((int) bits);
  }

  private static long parseV4(String text) {
    long bits = 0;
    int parts = 0;
    int part = -1;
    for (int i = 0; i <= text.length(); i++) {
      char c = i < text.length() ? text.charAt(i) : '.';
      if (c == '.' && part >= 0) {
        bits = bits << 8 | part;
        parts++;
        part = -1;
      } else if (c < '0' || c > '9' || (part = Math.max(part, 0) * 10 + c - '0') > 0xff) {
        return -1;
      }
    }
    return parts == 4 ? bits : -1;
  }

  private static @Nullable Address parseV6(String text) {
    int gap = text.indexOf("::");
    List<Integer> head = groups(gap < 0 ? text : text.substring(0, gap), gap < 0);
    List<Integer> tail = groups(gap < 0 ? "" : text.substring(gap + 2), true);
    if (head == null || tail == null) {
      return null;
    }
    int zeros = GROUPS - head.size() - tail.size();
    if (gap < 0 ? zeros != 0 : zeros < 1) {
      return null;
    }
    head.addAll(Collections.nCopies(zeros, 0));
    head.addAll(tail);
    long[] halves = new long[2];
    for (int i = 0; i < GROUPS; i++) {
      halves[i / 4] = halves[i / 4] << 16 | head.get(i);
    }
    return new Address(halves[0], halves[1], true);
  }

  private static @Nullable List<Integer> groups(String text, boolean mayEndInV4) {
    List<Integer> groups = new ArrayList<>();
    String[] parts = text.isEmpty() ? new String[0] : text.split(":", -1);
    for (int i = 0; i < parts.length; i++) {
      String part = parts[i];
      long v4 = mayEndInV4 && i == parts.length - 1 ? parseV4(part) : -1;
      if (v4 >= 0) {
        groups.add((int) (v4 >>> 16));
        groups.add((int) (v4 & 0xffff));
      } else if (part.isEmpty()
          || part.length() > 4
          || !part.chars().allMatch(HexFormat::isHexDigit)) {
        return null;
      } else {
        groups.add(HexFormat.fromHexDigits(part));
      }
    }
    return groups;
  }

  /** The 4 or 16 bytes, as on the wire. */
  public byte[] toBytes() {
    return isV6
        ? ByteBuffer.allocate(16).putLong(high).putLong(low).array()
        : ByteBuffer.allocate(4).putInt((int) low).array();
  }

  @Override
  public int compareTo(Address other) {
    int order = Boolean.compare(isV6, other.isV6);
    order = order != 0 ? order : Long.compareUnsigned(high, other.high);
    return order != 0 ? order : Long.compareUnsigned(low, other.low);
  }

  /** Dotted, or for IPv6 the short form of RFC 5952. */
  @Override
  public String toString() {
    if (!isV6) {
      return (low >>> 24)
          + "."
          + (low >>> 16 & 0xff)
          + "."
          + (low >>> 8 & 0xff)
          + "."
          + (low & 0xff);
    }
    int gap = -1;
    int longest = 1;
    for (int i = 0, run = 0; i < GROUPS; i++) {
      run = group(i) == 0 ? run + 1 : 0;
      if (run > longest) {
        longest = run;
        gap = i + 1 - run;
      }
    }
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < GROUPS; i += i == gap ? longest : 1) {
      if (i == gap) {
        text.append(i == 0 ? "::" : ":");
      } else {
        text.append(Integer.toHexString(group(i))).append(i < GROUPS - 1 ? ":" : "");
      }
    }
    return text.toString();
  }

  private int group(int index) {
    return (int) ((index < 4 ? high : low) >>> (48 - 16 * (index % 4))) & 0xffff;
  }
}
