package io.weir.rules.threshold;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.concurrent.TimeUnit;

/**
 * The condition under which a match becomes an alert.
 *
 * @param key names the rule and what it tracks; matches with one key are counted together
 * @param seconds the length of a window, which opens with the first match after the last one closed
 * @param multiplier of {@link Type#BACKOFF} alone
 */
public record Threshold(String key, Type type, int count, int seconds, int multiplier) {
  private static final int SEED = 0x57544852;
  private static final int VERSION = 1;

  /** Which of a window's matches alert. Stored by name. */
  public enum Type {
    /** The first {@code count}. */
    LIMIT,
    /** Every {@code count}th. */
    THRESHOLD,
    /** The {@code count}th alone. */
    BOTH,
    /** All after the {@code count}th. */
    DETECTION_FILTER,
    /** The {@code count}th, and from there each that is {@code multiplier} times the last. */
    BACKOFF
  }

  /** Throws {@link IllegalArgumentException} for bytes that are not a threshold's. */
  public static Threshold fromBytes(byte[] bytes) {
    try {
      Input in = Input.open(bytes, SEED);
      if (in.number() != VERSION) {
        throw new FormatException("it is from a later release of Weir");
      }
      return new Threshold(
          in.text(), Type.valueOf(in.text()), in.integer(), in.integer(), in.integer());
    } catch (FormatException e) {
      throw new IllegalArgumentException("cannot read a threshold: " + e.getMessage(), e);
    }
  }

  public byte[] toBytes() {
    Output out = new Output();
    out.number(VERSION);
    out.text(key);
    out.text(type.name());
    out.number(count);
    out.number(seconds);
    out.number(multiplier);
    return out.seal(SEED);
  }

  /** How long after a window opened its state still matters. */
  public long windowMicros() {
    return TimeUnit.SECONDS.toMicros(seconds);
  }

  public Threshold withKey(String other) {
    return new Threshold(other, type, count, seconds, multiplier);
  }

  /** Whether the match with this number in its window, from 1, alerts. */
  boolean admits(long number) {
    return switch (type) {
      case LIMIT -> number <= count;
      case THRESHOLD -> number % count == 0;
      case BOTH -> number == count;
      case DETECTION_FILTER -> number > count;
      case BACKOFF -> {
        long due = count;
        while (due < number) {
          due *= multiplier;
        }
        yield due == number;
      }
    };
  }
}
