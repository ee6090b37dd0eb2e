package io.weir.rules.ids.rule;

import io.weir.rules.model.Signature;
import io.weir.traffic.app.AppProtocol;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * All that a rule tests and does.
 *
 * @param protocols the flow must have one of these; any will do if there are none
 * @param effects what a match does to its flow, whether or not it alerts
 * @param order of the rules that are decided together, the lowest goes first
 * @param eager whether more bytes cannot undo a match, so that it need not wait for a turn's end
 * @param late whether it waits for the whole of its side of a transaction
 */
public record Meaning(
    Signature signature,
    Outcome outcome,
    Header header,
    Set<AppProtocol> protocols,
    Sides sides,
    Site site,
    Streams streams,
    List<Predicate<Facts>> conditions,
    List<Look> looks,
    List<Consumer<Facts>> effects,
    @Nullable Tracking tracking,
    long order,
    boolean eager,
    boolean late) {

  /** What a match comes to. */
  public enum Outcome {
    ALERT,
    SILENCE,
    PASS_PACKET,
    PASS_FLOW
  }

  /** Whether a rule on a stream also applies to packets that are in none. */
  public enum Streams {
    OR_PACKETS,
    ONLY
  }

  public boolean readsPayload() {
    for (Look look : looks) {
      if (look.buffer() == Buffer.PAYLOAD) {
        return true;
      }
    }
    return false;
  }
}
