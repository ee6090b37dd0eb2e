package io.weir.rules.ids.inspect;

import io.weir.rules.family.Findings;
import io.weir.rules.family.Slot;
import io.weir.rules.ids.inspect.PacketRules.Fate;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Payload;
import io.weir.traffic.app.Progress;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.flow.Dissector;
import io.weir.traffic.flow.StreamPiece;
import io.weir.traffic.packet.PacketHeader;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes a session through a packet: the packet's rules, then streams and transactions in order. */
final class SessionInspection {
  /** What a SYN and a FIN add to the size of a stream. */
  private static final int FLAG_BYTES = 2;

  private final Dissector dissector;
  private final Scene scene;
  private final Reporter reporter;
  private final PacketRules packets;
  private final StreamRules streams;
  private final TransactionRules transactions;

  /** How far the dissector's pieces have been given to the streams: which, and how much of it. */
  private int piece;

  private int pieceDone;

  /** The rules whose patterns are in the payload of the packet at hand, if that is known. */
  private PacketRules.@Nullable Found inPayload;

  SessionInspection(List<Slot> slots, Dissector dissector, Findings findings) {
    this.dissector = dissector;
    scene = new Scene(() -> findings.limit(AlertSink.STEP_BUDGET, null));
    reporter = new Reporter(scene, findings);
    Prefilter prefilter = new Prefilter(slots);
    Judge judge = new Judge(scene, reporter, findings);
    packets = new PacketRules(prefilter, scene, judge);
    streams = new StreamRules(prefilter, scene, judge);
    transactions = new TransactionRules(prefilter, scene, judge);
  }

  void beginPayload() {
    reporter.beginPayload();
  }

  void packet(Conversation flow, PacketHeader header, Payload cause) {
    Slice payload = new Slice(cause.data(), cause.offset(), cause.length());
    long sizeBefore = cause.length() == 0 ? 0 : bothSizes(flow);
    dissector.accept(
        flow.session, header, cause.timeMicros(), cause.data(), cause.offset(), cause.length());
    if (flow.passed) {
      return;
    } else if (dissector.hasTurned()) {
      flow.swapSides();
    }
    boolean toServer = dissector.toServer();
    flow.wasEstablished |= flow.session.isEstablished();
    scene.enter(flow, header, toServer, payload);
    List<StreamPiece> pieces = dissector.pieces();
    if (flow.session.isEncrypted()) {
      streams.close(true);
      streams.close(false);
    } else if (!pieces.isEmpty()) {
      streams.endTurn(!pieces.get(0).toServer());
    }
    reporter.flush(cause);
    flow.lastMicros = cause.timeMicros();
    Fate fate = fate(payload, cause.length() > 0 && bothSizes(flow) > sizeBefore);
    inPayload = flow.passed ? null : packets.inspect(fate, isOnlyPiece(payload, pieces));
    follow();
    if (header.has(PacketHeader.FIN | PacketHeader.RST) && isAllHere(flow, toServer)) {
      streams.endTurn(toServer);
    } else if (!pieces.isEmpty() && (header.has(PacketHeader.PSH) || pieces.size() > 1)) {
      streams.hurry(toServer, false);
    }
    if (flow.session.isComplete()) {
      streams.close(true);
      streams.close(false);
    }
    reporter.flush(cause);
  }

  void end(Conversation flow, Payload cause) {
    dissector.end(flow.session);
    if (flow.passed) {
      return;
    } else if (dissector.hasTurned()) {
      flow.swapSides();
    }
    scene.enter(flow, null, true, Slice.EMPTY);
    inPayload = null;
    follow();
    streams.endTurn(true);
    streams.endTurn(false);
    reporter.flush(cause);
  }

  /** Gives the streams their bytes, stopping wherever a transaction has moved on. */
  private void follow() {
    piece = 0;
    pieceDone = 0;
    List<Progress> steps = dissector.progress();
    for (int i = 0; i < steps.size(); i++) {
      Progress step = steps.get(i);
      feedUpTo(step.toServer(), step.position());
      if (step.isLast()) {
        streams.hurry(step.toServer(), true);
      }
      transactions.inspect(step);
      if (step.isLast()) {
        scene.flow.side(step.toServer()).window.beginMessage();
        step.transaction().releaseBody();
      }
    }
    for (List<StreamPiece> pieces = dissector.pieces(); piece < pieces.size(); ) {
      feed(pieces.get(piece).length());
    }
  }

  private void feedUpTo(boolean toServer, long position) {
    List<StreamPiece> pieces = dissector.pieces();
    for (int next = piece; next < pieces.size(); next++) {
      StreamPiece wanted = pieces.get(next);
      if (wanted.toServer() == toServer) {
        if (wanted.position() + (next == piece ? pieceDone : 0) >= position) {
          return;
        }
        while (piece < next) {
          feed(pieces.get(piece).length());
        }
        feed((int) Math.min(wanted.length(), position - wanted.position()));
      }
    }
  }

  private void feed(int to) {
    StreamPiece current = dissector.pieces().get(piece);
    Slice payload = scene.payload();
    boolean isOfPacket =
        current.data() == payload.data()
            && current.offset() >= payload.offset()
            && current.offset() + current.length() <= payload.end();
    streams.add(current, pieceDone, to, isOfPacket ? inPayload : null, reporter.isPacketPassed());
    pieceDone = to < current.length() ? to : 0;
    piece += to < current.length() ? 0 : 1;
  }

  private static boolean isOnlyPiece(Slice payload, List<StreamPiece> pieces) {
    return pieces.size() == 1
        && pieces.get(0).data() == payload.data()
        && pieces.get(0).offset() == payload.offset()
        && pieces.get(0).length() == payload.length();
  }

  private Fate fate(Slice payload, boolean streamGrew) {
    if (!dissector.isInStream()) {
      return Fate.ALONE;
    }
    int delivered = 0;
    for (StreamPiece each : dissector.pieces()) {
      delivered += each.toServer() == dissector.toServer() ? each.length() : 0;
    }
    if (delivered == 0) {
      return streamGrew || dissector.isWaiting() ? Fate.NEW : Fate.REPEATED;
    }
    return delivered < payload.length() ? Fate.PARTLY_NEW : Fate.NEW;
  }

  /** Whether a side's window has reached the end of its stream, with no bytes still to fill in. */
  private static boolean isAllHere(Conversation flow, boolean toServer) {
    StreamWindow window = flow.side(toServer).window;
    return flow.session.streamSize(toServer) - (window.position + window.size) <= FLAG_BYTES;
  }

  private static long bothSizes(Conversation flow) {
    return flow.session.streamSize(true) + flow.session.streamSize(false);
  }
}
