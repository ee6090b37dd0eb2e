package io.weir.traffic.flow;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Progress;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Applies packets to sessions; one for each thread. Its results hold until the next call. */
public final class Dissector {
  private final long depth;
  private final boolean parses;
  private final ParseContext context;
  private final List<StreamPiece> pieces = new ArrayList<>();
  private final StreamSink streams = new Streams();

  private Session session = new Session();
  private boolean fromOpener;
  private boolean wasTurned;
  private boolean isInStream;
  private boolean isWaiting;

  /** The consumer is told the name of each limit that is reached. */
  public Dissector(TrafficLimits limits, Consumer<String> onLimit) {
    this(limits, onLimit, true);
  }

  private Dissector(TrafficLimits limits, Consumer<String> onLimit, boolean parses) {
    this.depth = limits.streamDepth() == 0 ? Long.MAX_VALUE : limits.streamDepth();
    this.parses = parses;
    this.context = new ParseContext(limits.bodyLimit(), onLimit);
  }

  /** One that reassembles streams to their ends, and looks for no protocol in them. */
  public static Dissector ofWholeStreams(Consumer<String> onLimit) {
    return new Dissector(new TrafficLimits(0, 0), onLimit, false);
  }

  /** Applies a packet, after the caller has asked {@link Session#isOverAt}. */
  public void accept(
      Session session, PacketHeader header, long timeMicros, byte[] data, int offset, int length) {
    begin(session);
    Route route = header.route();
    if (session.opening == null) {
      boolean isAnswer = header.has(PacketHeader.SYN) && header.has(PacketHeader.ACK);
      session.opening = isAnswer ? route.reversed() : route;
      session.tcp = route.isTcp() ? new TcpConnection() : null;
      session.lastMicros = timeMicros;
    }
    fromOpener = session.isFromOpener(route);
    session.isAnswered |= !fromOpener;
    session.lastMicros = Math.max(session.lastMicros, timeMicros);
    Slice payload = new Slice(data, offset, length);
    if (session.tcp != null) {
      boolean wasEstablished = session.tcp.isEstablished();
      isInStream = session.tcp.accept(header, fromOpener, payload, !session.isEncrypted, streams);
      session.tcp.settle(timeMicros, streams);
      session.isBareAcknowledgement = !wasEstablished && length == 0 && pieces.isEmpty();
    } else if (parses && length > 0 && route.isUdp()) {
      session.app.datagram(session, fromOpener, payload, context);
    }
    session.transactions = context.transactions();
  }

  /** Ends a session: gives what waited behind gaps, and makes begun transactions ready. */
  public void end(Session session) {
    begin(session);
    fromOpener = !session.isTurned;
    if (session.tcp != null) {
      session.tcp.finish(streams);
    }
    session.transactions = context.transactions();
  }

  private void begin(Session next) {
    session = next;
    session.isEncrypted = session.app.isCiphertext();
    wasTurned = session.isTurned;
    isInStream = false;
    isWaiting = false;
    session.isBareAcknowledgement = false;
    context.begin(session.transactions);
    if (!pieces.isEmpty()) {
      pieces.clear();
    }
  }

  /** The packet's direction. */
  public boolean toServer() {
    return fromOpener != session.isTurned;
  }

  /**
   * Whether this packet showed that the sides of a flow without a handshake were mistaken. What was
   * given as to the server before this call went to the client, and the other way round.
   */
  public boolean hasTurned() {
    return wasTurned != session.isTurned;
  }

  /** Whether reassembly took the packet's payload, now or as an earlier copy. */
  public boolean isInStream() {
    return isInStream;
  }

  /** Whether the packet has brought new bytes that had to wait. */
  public boolean isWaiting() {
    return isWaiting;
  }

  /** What came into order, in either direction. */
  public List<StreamPiece> pieces() {
    return pieces;
  }

  /** The transactions that moved on, in either direction. */
  public List<Progress> progress() {
    return context.progress();
  }

  private final class Streams implements StreamSink {
    @Override
    public long depth() {
      return depth;
    }

    @Override
    public void data(
        boolean ofOpener, long position, long missing, byte[] data, int offset, int length) {
      int clear = length;
      if (parses) {
        boolean before = session.isTurned;
        Slice bytes = new Slice(data, offset, length);
        clear = session.app.stream(session, ofOpener, position, missing, bytes, context);
        if (before != session.isTurned) {
          pieces.replaceAll(StreamPiece::turned);
        }
      }
      if (clear > 0) {
        boolean toServer = ofOpener != session.isTurned;
        pieces.add(new StreamPiece(toServer, position, missing > 0, data, offset, clear));
      }
    }

    @Override
    public void end(boolean ofOpener) {
      session.app.end(ofOpener != session.isTurned, context);
    }

    @Override
    public void held() {
      isWaiting = true;
    }

    @Override
    public void count(Limit limit) {
      if (!session.app.isCiphertext()) {
        context.count(limit);
      }
    }
  }
}
