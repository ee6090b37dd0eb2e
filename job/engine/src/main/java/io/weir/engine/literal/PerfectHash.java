package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.Arrays;

/**
 * Gives each of some distinct keys a slot of its own, with one load and no branch. A key falls into
 * a bucket, and the bucket's pilot was chosen to scatter its members to free slots. Any other key
 * gets some slot too.
 *
 * @param seed an odd number, by which a key becomes its hash
 */
record PerfectHash(long seed, int slots, char[] pilots) {
  private static final int MEAN_BUCKET = 3;

  static PerfectHash of(long[] distinct) {
    // Other buckets and more slots until it works; the first try all but always does.
    for (int room = 1; ; room++) {
      PerfectHash hash =
          new PerfectHash(
              (2 * room - 1) * Keys.MIX,
              distinct.length + room * (distinct.length / 12 + 1),
              new char[distinct.length / MEAN_BUCKET + 1]);
      if (hash.choosePilots(Arrays.stream(distinct).map(key -> key * hash.seed).toArray())) {
        return hash;
      }
    }
  }

  int slotOf(long key) {
    long hash = key * seed;
    return slotOf(hash, pilots[bucketOf(hash)]);
  }

  private int slotOf(long hash, int pilot) {
    return within((hash ^ hash >>> 29 ^ pilot * Keys.MIX) * 0xbf58476d1ce4e5b9L, slots);
  }

  private int bucketOf(long hash) {
    return within(hash, pilots.length);
  }

  private static int within(long hash, int count) {
    return (int) (((hash >>> 32) * count) >>> 32);
  }

  /** The fullest buckets choose first, while most slots are free. */
  private boolean choosePilots(long[] hashes) {
    int[] starts = new int[pilots.length + 1];
    for (long hash : hashes) {
      starts[bucketOf(hash)]++;
    }
    long[] bySize = new long[pilots.length];
    Arrays.setAll(bySize, bucket -> (long) -starts[bucket] << 32 | bucket);
    Arrays.sort(bySize);
    for (int bucket = 0; bucket < pilots.length; bucket++) {
      starts[bucket + 1] += starts[bucket];
    }
    long[] members = new long[hashes.length];
    for (long hash : hashes) {
      members[--starts[bucketOf(hash)]] = hash;
    }
    boolean[] taken = new boolean[slots];
    for (long sized : bySize) {
      int bucket = (int) sized;
      while (!take(members, starts[bucket], starts[bucket + 1], pilots[bucket], taken)) {
        if (++pilots[bucket] == 0) {
          return false;
        }
      }
    }
    return true;
  }

  /** Takes the slots of all of a bucket's members, or of none. */
  private boolean take(long[] members, int from, int to, int pilot, boolean[] taken) {
    for (int i = from; i < to; i++) {
      int slot = slotOf(members[i], pilot);
      if (taken[slot]) {
        for (int earlier = from; earlier < i; earlier++) {
          taken[slotOf(members[earlier], pilot)] = false;
        }
        return false;
      }
      taken[slot] = true;
    }
    return true;
  }

  long sizeInBytes() {
    return 2L * pilots.length;
  }

  void write(Output out) {
    out.number(seed);
    out.number(slots);
    out.chars(pilots);
  }

  static PerfectHash read(Input in) {
    return new PerfectHash(in.number(), in.integer(), in.chars());
  }
}
