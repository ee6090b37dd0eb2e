package io.weir.rules.pattern;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.FamilyState;
import io.weir.rules.model.Direction;
import org.jspecify.annotations.Nullable;

/** The two streams of a flow; each exists from its first byte. */
final class PatternFlow implements FamilyState {
  private @Nullable StreamState toServer;
  private @Nullable StreamState toClient;

  static PatternFlow read(Input in) {
    PatternFlow flow = new PatternFlow();
    flow.toServer = in.flag() ? StreamState.read(in) : null;
    flow.toClient = in.flag() ? StreamState.read(in) : null;
    return flow;
  }

  @Override
  public void writeTo(Output out) {
    for (Direction direction : Direction.values()) {
      StreamState stream = existing(direction);
      out.flag(stream != null);
      if (stream != null) {
        stream.writeTo(out);
      }
    }
  }

  @Nullable StreamState existing(Direction direction) {
    return direction == Direction.TO_SERVER ? toServer : toClient;
  }

  StreamState open(Direction direction) {
    StreamState stream = existing(direction);
    if (stream == null) {
      stream = new StreamState();
      if (direction == Direction.TO_SERVER) {
        toServer = stream;
      } else {
        toClient = stream;
      }
    }
    return stream;
  }
}
