package io.weir.engine;

import io.weir.engine.run.Flow;

/** Where one stream stands in one {@link PatternSet}. Used by one thread at a time. */
public final class ScanState {
  private final PatternSet set;
  private final Flow flow;

  ScanState(PatternSet set, Flow flow) {
    this.set = set;
    this.flow = flow;
  }

  /** How many bytes of the stream were scanned. */
  public long position() {
    return flow.position();
  }

  /** Forgets the stream without settling its end. */
  public void reset() {
    flow.reset();
  }

  /** The state for {@link PatternSet#restoreState}. It holds the stream's last few bytes. */
  public byte[] toBytes() {
    return set.store(flow);
  }

  Flow flowIn(PatternSet scanned) {
    if (scanned != set) {
      throw new IllegalArgumentException("the state belongs to another PatternSet instance");
    }
    return flow;
  }
}
