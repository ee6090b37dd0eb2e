package io.weir.rules.pattern;

import io.weir.engine.Batch;
import io.weir.engine.MatchListener;
import io.weir.engine.ScanState;
import io.weir.engine.Scanner;
import io.weir.rules.family.Slot;
import io.weir.rules.model.Payload;
import org.jspecify.annotations.Nullable;

/** One thread's means to scan with one segment. */
final class Lane {
  private static final int MOST_DECODED = 1 << 14;

  final int index;
  final Slot slot;
  final CompiledPatterns compiled;

  /** The rules that matched of late, and their numbers, each at its number modulo the length. */
  private final @Nullable PatternRule[] decoded;

  private final int[] decodedNumbers;

  /** Made on first use, since most retired segments never meet a flow again. */
  private @Nullable Scanner scanner;

  private final Batch batch = new Batch();

  Lane(int index, Slot slot) {
    this.index = index;
    this.slot = slot;
    this.compiled = (CompiledPatterns) slot.compiled();
    decodedNumbers = new int[Math.min(MOST_DECODED, slot.rules().size())];
    decoded = new PatternRule[decodedNumbers.length];
  }

  Scanner scanner() {
    if (scanner == null) {
      scanner = compiled.patterns().newScanner();
    }
    return scanner;
  }

  /** Adds a payload to what {@link #scanQueued} will scan. */
  void queue(ScanState state, Payload payload, MatchListener listener) {
    batch.add(state, payload.data(), payload.offset(), payload.length(), listener);
  }

  void queueWhole(Payload payload, MatchListener listener) {
    batch.addWhole(payload.data(), payload.offset(), payload.length(), listener);
  }

  void scanQueued() {
    if (batch.size() > 0) {
      scanner().scan(batch);
      batch.clear();
    }
  }

  /** A cursor that begins where the stream is now. */
  Cursor.Live join(StreamState stream) {
    return join(stream.position(), stream.lastByte());
  }

  Cursor.Live join(long position, int previousByte) {
    return cursor(compiled.patterns().newStateAt(position, previousByte));
  }

  Cursor.Live resume(Cursor cursor) {
    return cursor(cursor.resume(compiled.patterns()));
  }

  private Cursor.Live cursor(ScanState state) {
    return new Cursor.Live(slot.key(), index, compiled.patterns(), state);
  }

  PatternRule rule(int number) {
    int at = number % MOST_DECODED;
    PatternRule rule = decoded[at];
    if (rule == null || decodedNumbers[at] != number) {
      rule = (PatternRule) slot.rules().get(number);
      decoded[at] = rule;
      decodedNumbers[at] = number;
    }
    return rule;
  }
}
