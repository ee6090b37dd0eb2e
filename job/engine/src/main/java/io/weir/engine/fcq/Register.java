package io.weir.engine.fcq;

import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;

/**
 * A register while a block is scanned: the places at which the next piece may begin, as rising
 * spans of window indexes. Places ahead of the scan are promises, which an invalidating byte takes
 * back.
 *
 * <p>Between blocks it is stored in the smallest form that loses nothing. The paper proves from the
 * pattern when a queue reduces to a bit or an integer; looking at the value finds those cases and
 * more.
 */
final class Register {
  /** As the end of a span: for as long as no byte invalidates it. */
  static final int ENDLESS = Integer.MAX_VALUE;

  /** How a register is stored. Places count from the end of the block. */
  enum Form {
    /** Nothing more: open for as far back as a piece can ask, and endless. */
    FLAG(0),
    /** The place at which it opens, and it is endless. */
    COUNTER(1),
    /** The places at which it opens and closes. */
    SPAN(2),
    /** The first place, the last span's two, then a count of words with one bit for each place. */
    QUEUE(3);

    /** Its number in stored states, which is also its place in this list. */
    private final int code;

    Form(int code) {
      this.code = code;
    }
  }

  private static final Form[] FORMS = Form.values();

  /** The first and last place of each span. */
  private final Longs spans = new Longs();

  int count() {
    return spans.size() / 2;
  }

  int first(int span) {
    return (int) spans.get(2 * span);
  }

  int last(int span) {
    return (int) spans.get(2 * span + 1);
  }

  /** The last place of all, or one before every place if there is none. */
  int horizon() {
    return spans.isEmpty() ? Integer.MIN_VALUE : last(count() - 1);
  }

  void clear() {
    spans.clear();
  }

  /** Adds a span that neither begins nor ends before any other. */
  void open(int first, int last) {
    if (!spans.isEmpty() && first - 1 <= horizon()) {
      spans.set(spans.size() - 1, last);
    } else {
      spans.add(first);
      spans.add(last);
    }
  }

  /** Takes back every place after the index of an invalidating byte. */
  void invalidate(int index) {
    while (!spans.isEmpty() && first(count() - 1) > index) {
      spans.truncate(spans.size() - 2);
    }
    if (horizon() > index) {
      spans.set(spans.size() - 1, index);
    }
  }

  boolean contains(int place) {
    int low = 0;
    for (int high = count(); low < high; ) {
      int middle = (low + high) >>> 1;
      if (last(middle) < place) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < count() && first(low) <= place;
  }

  static int stageOf(long header) {
    return (int) (header >>> 2);
  }

  static Form formOf(long header) {
    return FORMS[(int) header & 3];
  }

  /**
   * Appends the places from {@code oldest} on, if there are any, for a block that ends at {@code
   * end}.
   */
  void store(int stage, int oldest, int end, Longs words) {
    if (horizon() < oldest) {
      return;
    }
    int from = 0;
    while (last(from) < oldest) {
      from++;
    }
    int first = Math.max(first(from), oldest);
    int newest = count() - 1;
    Form form =
        from < newest
            ? Form.QUEUE
            : horizon() != ENDLESS ? Form.SPAN : first == oldest ? Form.FLAG : Form.COUNTER;
    words.add((long) stage << 2 | form.code);
    if (form != Form.FLAG) {
      words.add(first - end);
    }
    if (form == Form.SPAN || form == Form.QUEUE) {
      words.add(horizon() == ENDLESS ? ENDLESS : horizon() - end);
    }
    if (form == Form.QUEUE) {
      words.add(first(newest) - end);
      int length = (last(newest - 1) - first) / 64 + 1;
      words.add(length);
      int bits = words.size();
      for (int i = 0; i < length; i++) {
        words.add(0);
      }
      for (int span = from; span < newest; span++) {
        for (int bit = Math.max(first(span) - first, 0);
            bit <= last(span) - first;
            bit = (bit | 63) + 1) {
          long run = -1L << bit & -1L >>> (63 - Math.min(last(span) - first - (bit & ~63), 63));
          words.set(bits + bit / 64, words.get(bits + bit / 64) | run);
        }
      }
    }
  }

  /**
   * Reads what {@link #store} put at {@code index}, for the next block; gives the index after it.
   */
  int load(Longs words, int index, int reach) {
    int at = index;
    Form form = formOf(words.get(at++));
    int first = Window.START + (form == Form.FLAG ? 1 - reach : (int) words.get(at++));
    int last = form == Form.FLAG || form == Form.COUNTER ? ENDLESS : (int) words.get(at++);
    if (form == Form.QUEUE) {
      int newest = Window.START + (int) words.get(at++);
      for (int left = (int) words.get(at++); left > 0; left--, first += 64) {
        for (long bits = words.get(at++); bits != 0; ) {
          long carried = bits + Long.lowestOneBit(bits);
          open(
              first + Long.numberOfTrailingZeros(bits),
              first + Long.numberOfTrailingZeros(carried) - 1);
          bits &= carried;
        }
      }
      first = newest;
    }
    open(first, last == ENDLESS ? ENDLESS : Window.START + last);
    return at;
  }
}
