package io.weir.rules.pattern;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.FamilyState;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.traffic.flow.Session;
import org.jspecify.annotations.Nullable;

/** The two streams of a flow; each exists from its first byte. */
final class PatternFlow implements FamilyState {
  private @Nullable StreamState toServer;
  private @Nullable StreamState toClient;

  /** For a flow of packets. */
  @Nullable Session session;

  /** The session's, from the client; not stored. */
  @Nullable Endpoints endpoints;

  static PatternFlow read(Input in) {
    PatternFlow flow = new PatternFlow();
    flow.toServer = in.flag() ? StreamState.read(in) : null;
    flow.toClient = in.flag() ? StreamState.read(in) : null;
    flow.session = in.flag() ? Session.fromBytes(in.bytes()) : null;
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
    out.flag(session != null);
    if (session != null) {
      out.bytes(session.toBytes());
    }
  }

  @Nullable StreamState existing(Direction direction) {
    return direction == Direction.TO_SERVER ? toServer : toClient;
  }

  StreamState open(Direction direction) {
    StreamState stream = existing(direction);
    if (stream == null) {
      stream = new StreamState();
      replace(direction, stream);
    }
    return stream;
  }

  void replace(Direction direction, @Nullable StreamState stream) {
    if (direction == Direction.TO_SERVER) {
      toServer = stream;
    } else {
      toClient = stream;
    }
  }
}
