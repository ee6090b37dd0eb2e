package io.weir.rules.pattern;

import io.weir.engine.MatchListener;
import io.weir.rules.family.Findings;
import io.weir.rules.family.Lineup;
import io.weir.rules.family.Slot;
import io.weir.rules.family.SlotKey;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Payload;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A lane for each segment of a lineup, and how streams get onto them when the rules change. */
final class Lanes {
  private static final MatchListener SILENT = (pattern, end) -> {};

  final Lane[] all;
  final Lane[] current;
  final int tailBytes;
  final boolean hasSecrets;

  private final Lineup lineup;
  private final Findings findings;
  private final Map<SlotKey, Lane> byKey = new HashMap<>();

  Lanes(Lineup lineup, Findings findings) {
    this.lineup = lineup;
    this.findings = findings;
    all = new Lane[lineup.slots().size()];
    int tail = Math.max(Long.BYTES, Boundary.BEFORE + 1);
    boolean secrets = false;
    for (int i = 0; i < all.length; i++) {
      all[i] = new Lane(i, lineup.slots().get(i));
      byKey.put(all[i].slot.key(), all[i]);
      tail = Math.max(tail, all[i].compiled.tailBytes());
      secrets |= all[i].compiled.hasSecrets();
    }
    current = Arrays.stream(all).filter(lane -> !lane.slot.retired()).toArray(Lane[]::new);
    tailBytes = tail;
    hasSecrets = secrets;
  }

  /** Makes the stream's cursors live, and fit for these rules. */
  @SuppressWarnings("ReferenceEquality")
  void admit(StreamState stream) {
    if (stream.lanes == this) {
      return;
    }
    if (stream.position() == 0 || stream.sequence < 0) {
      stream.cursors = joinCurrent(stream);
    } else if (stream.sequence != lineup.sequence() || !resumeAll(stream)) {
      continueAfterChange(stream);
    }
    stream.onRetired = false;
    for (Cursor cursor : stream.cursors) {
      stream.onRetired |= all[((Cursor.Live) cursor).lane()].slot.retired();
    }
    stream.sequence = lineup.sequence();
    stream.lanes = this;
  }

  private Cursor[] joinCurrent(StreamState stream) {
    Cursor[] cursors = new Cursor[current.length];
    for (int i = 0; i < cursors.length; i++) {
      cursors[i] = current[i].join(stream);
    }
    return cursors;
  }

  private boolean resumeAll(StreamState stream) {
    for (int i = 0; i < stream.cursors.length; i++) {
      Lane lane = byKey.get(stream.cursors[i].key());
      if (lane == null) {
        return false;
      }
      stream.cursors[i] = lane.resume(stream.cursors[i]);
    }
    return true;
  }

  private void continueAfterChange(StreamState stream) {
    Map<SlotKey, Cursor> held = new HashMap<>();
    for (Cursor cursor : stream.cursors) {
      held.put(cursor.key(), cursor);
    }
    Lineup.Continuation next = lineup.continueFrom(stream.sequence, held.keySet());
    if (next.outlived()) {
      findings.limit(AlertSink.FLOW_OUTLIVED_RULES, null);
    }
    List<Cursor> cursors = new ArrayList<>();
    for (Slot slot : next.slots()) {
      Lane lane = Objects.requireNonNull(byKey.get(slot.key()));
      Cursor cursor = held.get(slot.key());
      cursors.add(cursor == null ? lane.join(stream) : lane.resume(cursor));
    }
    stream.cursors = cursors.toArray(new Cursor[0]);
  }

  /**
   * Moves a stream from retired segments to the merged ones, if nothing is lost by it. Call it when
   * the payload has been scanned and the stream has not yet advanced past it.
   *
   * <p>If a cursor ends the payload just as one that began after its first byte does, it remembers
   * nothing from before that byte (a joining cursor is told it). So the merged segment, begun with
   * the payload, will find the same matches from now on.
   */
  void leaveRetired(StreamState stream, Payload payload) {
    Map<SlotKey, Cursor> kept = new HashMap<>();
    for (Cursor cursor : stream.cursors) {
      Lane lane = all[((Cursor.Live) cursor).lane()];
      if (!lane.slot.retired()) {
        kept.put(cursor.key(), cursor);
      } else if (!Arrays.equals(cursor.bytes(), shadow(lane, stream, payload).bytes())) {
        return;
      }
    }
    stream.cursors = new Cursor[current.length];
    for (int i = 0; i < current.length; i++) {
      Cursor cursor = kept.get(current[i].slot.key());
      stream.cursors[i] = cursor != null ? cursor : beginWith(current[i], stream, payload);
    }
    stream.onRetired = false;
  }

  private static Cursor shadow(Lane lane, StreamState stream, Payload payload) {
    int first = payload.data()[payload.offset()] & 0xff;
    return scanned(lane, lane.join(stream.position() + 1, first), payload, 1);
  }

  private static Cursor beginWith(Lane lane, StreamState stream, Payload payload) {
    return scanned(lane, lane.join(stream), payload, 0);
  }

  private static Cursor scanned(Lane lane, Cursor.Live cursor, Payload payload, int skip) {
    lane.scanner()
        .scan(
            cursor.state(),
            payload.data(),
            payload.offset() + skip,
            payload.length() - skip,
            SILENT);
    return cursor;
  }
}
