package io.weir.rules.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.UUID;

/** What {@link UUID#nameUUIDFromBytes} gives, without looking up the digest for each alert. */
final class NameUuid {
  private static final ThreadLocal<MessageDigest> DIGESTS = ThreadLocal.withInitial(NameUuid::md5);

  private NameUuid() {}

  static String of(String name) {
    ByteBuffer hash = ByteBuffer.wrap(DIGESTS.get().digest(name.getBytes(UTF_8)));
    long withVersion = (hash.getLong() & ~0xf000L) | 0x3000L;
    long withVariant = (hash.getLong() & -1L >>> 2) | Long.MIN_VALUE;
    return new UUID(withVersion, withVariant).toString();
  }

  private static MessageDigest md5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JVM has MD5", e);
    }
  }
}
