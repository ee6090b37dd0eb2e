package io.weir.traffic.bytes;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hashes by which flows, certificates and TLS clients are known. They protect nothing. */
public final class Digests {
  private Digests() {}

  /** An algorithm that every JDK has. */
  public static MessageDigest named(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  public static byte[] of(String algorithm, Slice bytes) {
    MessageDigest digest = named(algorithm);
    digest.update(bytes.data(), bytes.offset(), bytes.length());
    return digest.digest();
  }
}
