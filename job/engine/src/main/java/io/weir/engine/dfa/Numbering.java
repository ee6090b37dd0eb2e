package io.weir.engine.dfa;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Numbers distinct lists of ints in the order they are first seen. */
final class Numbering {
  private final List<int[]> keys = new ArrayList<>();

  /** Open addressing: a key's number plus one, or zero. */
  private int[] slots = new int[64];

  int size() {
    return keys.size();
  }

  int[] key(int number) {
    return keys.get(number);
  }

  /** The number of the first {@code length} values, which are copied if they are new. */
  int numberOf(int[] values, int length) {
    int slot = find(values, length);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    keys.add(Arrays.copyOf(values, length));
    slots[slot] = keys.size();
    if (keys.size() * 2 > slots.length) {
      slots = new int[slots.length * 4];
      for (int number = 0; number < keys.size(); number++) {
        slots[find(key(number), key(number).length)] = number + 1;
      }
    }
    return keys.size() - 1;
  }

  private int find(int[] values, int length) {
    int hash = length;
    for (int i = 0; i < length; i++) {
      hash = Integer.rotateLeft((hash + values[i]) * 0x9e3779b1, 15);
    }
    int slot = hash & (slots.length - 1);
    while (slots[slot] != 0) {
      int[] key = key(slots[slot] - 1);
      if (Arrays.equals(key, 0, key.length, values, 0, length)) {
        break;
      }
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
