package io.weir.flink.control;

import java.util.List;
import java.util.Map;

/** Where rule updates come from: the control topic, or a list for a job without a broker. */
interface ControlLog extends AutoCloseable {
  /** Moves to an offset. */
  void seek(long offset);

  /** The offset after the last record that was there at opening. */
  long endOffset();

  /** Whether all that was there at opening has been read. */
  boolean caughtUp();

  /** The next records; none after a short wait. */
  List<ControlRecord> poll();

  /**
   * Whether the job must not go on without one of these updates: nobody could send a better one.
   */
  default boolean isMandatory() {
    return false;
  }

  /** What earlier jobs decided, by the offset of each update's last record. */
  Map<Long, Verdict> verdicts();

  @Override
  void close();

  /** Whether the update of this id was applied. */
  record Verdict(String id, boolean applied) {}
}
