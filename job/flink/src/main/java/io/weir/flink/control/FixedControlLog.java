package io.weir.flink.control;

import io.weir.engine.backtrack.Verdict;
import java.util.List;
import java.util.Map;

/** Updates that are given with the job. */
final class FixedControlLog implements ControlLog {
  private final byte[][] records;
  private int next;

  FixedControlLog(byte[][] records) {
    this.records = records;
  }

  @Override
  public void seek(long offset) {
    next = (int) offset;
  }

  @Override
  public long endOffset() {
    return records.length;
  }

  @Override
  public boolean caughtUp() {
    return next == records.length;
  }

  @Override
  public List<ControlRecord> poll() {
    return caughtUp() ? List.of() : List.of(new ControlRecord(next, 0, records[next++]));
  }

  @Override
  public Map<Long, Verdict> verdicts() {
    return Map.of();
  }

  @Override
  public boolean isMandatory() {
    return true;
  }

  @Override
  public void close() {}
}
