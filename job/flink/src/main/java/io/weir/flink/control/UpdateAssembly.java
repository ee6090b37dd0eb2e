package io.weir.flink.control;

import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.flink.wire.MalformedRecordException;
import io.weir.flink.wire.UpdateParts;
import io.weir.schemas.RuleUpdate;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Joins the parts of updates, which may arrive mixed with those of others. What it completes
 * depends on the records alone, so every job that reads the topic sees the same updates.
 */
final class UpdateAssembly {
  /** Parts are forgotten when the topic's own time has gone this far past them. */
  private static final Duration KEPT = Duration.ofHours(1);

  private static final int LONGEST_ID = 200;

  private static final class Partial {
    final SortedMap<Integer, RuleUpdate> parts = new TreeMap<>();

    final int expected;
    final Format format;
    long lastOffset;
    long topicMillis;
    long arrivedNanos;
    boolean reported;

    Partial(ControlRecord first, int expected) {

      this.expected = expected;
      this.format = Format.of(first.value());
    }
  }

  private final Map<String, Partial> partials = new LinkedHashMap<>();

  /**
   * The last offset before which no update was incomplete, so that none lies on both sides of it.
   */
  private long cleanCut;

  /** Takes the next record, and gives the update that it completes. */
  @Nullable Update add(ControlRecord record) {
    partials.values().removeIf(p -> record.timeMillis() - p.topicMillis > KEPT.toMillis());
    cleanCut = partials.isEmpty() ? record.offset() : cleanCut;
    Format format = Format.of(record.value());
    String id = "";
    try {
      RuleUpdate part = Contract.UPDATE.read(record.value());
      if (part.getId().length() > LONGEST_ID) {
        return new Update(
            id,
            record.offset(),
            format,
            null,
            "id must be at most " + LONGEST_ID + " characters long");
      }
      id = part.getId();
      String problem = problemOf(part);
      if (problem != null) {
        partials.remove(id);
        return new Update(id, record.offset(), format, null, problem);
      }
      List<RuleUpdate> parts = collect(part, record);
      return parts == null
          ? null
          : new Update(id, record.offset(), format, UpdateParts.join(parts), "");
    } catch (MalformedRecordException e) {
      return new Update(
          id.isEmpty() ? Contract.idIn(record.value(), LONGEST_ID) : id,
          record.offset(),
          format,
          null,
          e.reason());
    }
  }

  private @Nullable String problemOf(RuleUpdate part) {
    Partial known = partials.get(part.getId());
    if (part.getPart() < 1 || part.getPart() > part.getParts()) {
      return "part must be from 1 to parts";
    } else if (part.getParts() > 1 && part.getId().isEmpty()) {
      return "an update of several parts needs an id";
    } else if (known != null && known.expected != part.getParts()) {
      return "parts must be the same in every part";
    }
    return null;
  }

  private @Nullable List<RuleUpdate> collect(RuleUpdate part, ControlRecord record) {
    Partial partial =
        partials.computeIfAbsent(part.getId(), id -> new Partial(record, part.getParts()));
    partial.parts.put(part.getPart(), part);
    partial.lastOffset = record.offset();
    partial.topicMillis = record.timeMillis();
    partial.arrivedNanos = System.nanoTime();
    if (partial.parts.size() < partial.expected) {
      return null;
    }
    partials.remove(part.getId());
    return List.copyOf(partial.parts.values());
  }

  /** The updates that have newly waited this long for a part. They may still complete. */
  List<Update> overdue(Duration timeout) {
    List<Update> overdue = new ArrayList<>();
    partials.forEach(
        (id, partial) -> {
          if (!partial.reported && System.nanoTime() - partial.arrivedNanos > timeout.toNanos()) {
            partial.reported = true;
            String problem =
                "%d of the %d parts of %s arrived"
                    .formatted(partial.parts.size(), partial.expected, id);
            overdue.add(new Update(id, partial.lastOffset, partial.format, null, problem));
          }
        });
    return overdue;
  }

  /**
   * Where to read from again so as to see every update whole, if {@code next} is the next record.
   */
  long resumeOffset(long next) {
    return partials.isEmpty() ? next : cleanCut;
  }
}
