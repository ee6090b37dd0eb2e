package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A set of characters, which are bytes or, in UTF-8 mode, code points. */
final class CharacterSet {
  /** Both ends are included. */
  record Range(int low, int high) {}

  private final List<Range> added = new ArrayList<>();

  /** The ranges whose ends are the characters of a string, two by two. */
  static CharacterSet of(String ends) {
    CharacterSet set = new CharacterSet();
    for (int i = 0; i < ends.length(); i += 2) {
      set.add(ends.charAt(i), ends.charAt(i + 1));
    }
    return set;
  }

  CharacterSet add(int low, int high) {
    added.add(new Range(low, high));
    return this;
  }

  CharacterSet addAll(CharacterSet other) {
    added.addAll(other.added);
    return this;
  }

  /** Adds a range as it is written in a pattern: in both cases, if the flags say so. */
  CharacterSet addWritten(int low, int high, Source source) {
    if (source.has(Flags.CASELESS) && source.has(Flags.UTF8)) {
      CaseFolding.forEachPartner(low, high, partner -> add(partner, partner));
    } else if (source.has(Flags.CASELESS)) {
      addShifted(Math.max(low, 'A'), Math.min(high, 'Z'), 'a' - 'A');
      addShifted(Math.max(low, 'a'), Math.min(high, 'z'), 'A' - 'a');
    }
    return add(low, high);
  }

  private void addShifted(int low, int high, int distance) {
    if (low <= high) {
      add(low + distance, high + distance);
    }
  }

  CharacterSet complement() {
    CharacterSet rest = new CharacterSet();
    int next = 0;
    for (Range range : ranges()) {
      rest.addShifted(next, range.low - 1, 0);
      next = range.high + 1;
    }
    rest.addShifted(next, Character.MAX_CODE_POINT, 0);
    return rest;
  }

  /** Sorted, and neither overlapping nor touching. */
  List<Range> ranges() {
    added.sort(Comparator.comparingInt(Range::low));
    List<Range> merged = new ArrayList<>();
    for (Range range : added) {
      int last = merged.size() - 1;
      if (last >= 0 && range.low <= merged.get(last).high + 1) {
        merged.set(
            last, new Range(merged.get(last).low, Math.max(merged.get(last).high, range.high)));
      } else {
        merged.add(range);
      }
    }
    return merged;
  }

  /** The node that matches one character of the set. */
  Node toNode(Source source) {
    if (source.has(Flags.UTF8)) {
      return Utf8.encode(ranges());
    }
    ByteSet bytes = ByteSet.NONE;
    for (Range range : added) {
      bytes = bytes.union(ByteSet.range(range.low, range.high));
    }
    return new Node.Bytes(bytes);
  }
}
