package io.weir.rules;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** Hashes a rule's stored form to 64 bits, by which updates tell rules apart. For one thread. */
final class Fingerprints {
  private final MessageDigest digest;

  Fingerprints() {
    try {
      digest = MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }

  long of(byte[] encodedRule) {
    return ByteBuffer.wrap(digest.digest(encodedRule)).getLong();
  }
}
