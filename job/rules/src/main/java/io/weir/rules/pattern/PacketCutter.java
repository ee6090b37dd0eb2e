package io.weir.rules.pattern;

import static java.util.Objects.requireNonNull;

import io.weir.rules.family.Findings;
import io.weir.rules.model.Direction;
import io.weir.rules.model.Endpoints;
import io.weir.rules.model.Payload;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.flow.Dissector;
import io.weir.traffic.flow.Session;
import io.weir.traffic.flow.StreamPiece;
import io.weir.traffic.packet.PacketHeader;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns packets into what pattern rules scan. TCP gives its two reassembled streams, to any depth.
 * Any other payload is a standalone record, and so is a segment that reassembly did not take.
 */
final class PacketCutter {
  private final Dissector dissector;

  PacketCutter(Findings findings) {
    dissector = Dissector.ofWholeStreams(limit -> findings.limit(limit, null));
  }

  /** Takes a packet, or the marker that ends a flow of packets. Each payload is scanned at once. */
  void cut(PatternFlow flow, Payload payload, Consumer<Payload> scan) {
    PacketHeader header = payload.packet();
    if (header != null && !header.isTunnel()) {
      if (flow.session != null && flow.session.isOverAt(header, payload.timeMicros())) {
        end(flow, payload, scan);
      }
      Session session = flow.session == null ? new Session() : flow.session;
      flow.session = session;
      dissector.accept(
          session,
          header,
          payload.timeMicros(),
          payload.data(),
          payload.offset(),
          payload.length());
      givePieces(flow, payload, scan);
      if (payload.length() > 0 && !dissector.isInStream()) {
        Slice bytes = new Slice(payload.data(), payload.offset(), payload.length());
        scan.accept(part(flow, payload, Payload.Kind.RECORD, dissector.toServer(), bytes));
      }
    }
    if (payload.endOfFlow() && flow.session != null) {
      end(flow, payload, scan);
    }
  }

  private void end(PatternFlow flow, Payload cause, Consumer<Payload> scan) {
    dissector.end(requireNonNull(flow.session));
    givePieces(flow, cause, scan);
    restart(flow, cause, true, 0, scan);
    restart(flow, cause, false, 0, scan);
    flow.session = null;
    flow.endpoints = null;
  }

  private void givePieces(PatternFlow flow, Payload cause, Consumer<Payload> scan) {
    for (StreamPiece piece : dissector.pieces()) {
      if (piece.afterGap()) {
        restart(flow, cause, piece.toServer(), piece.position(), scan);
      }
      Slice bytes = new Slice(piece.data(), piece.offset(), piece.length());
      scan.accept(part(flow, cause, Payload.Kind.STREAM, piece.toServer(), bytes));
    }
  }

  /** Ends one stream, so that no match spans a gap or two connections, and begins the next. */
  private static void restart(
      PatternFlow flow, Payload cause, boolean toServer, long position, Consumer<Payload> scan) {
    if (flow.existing(directionOf(toServer)) != null) {
      scan.accept(part(flow, cause, Payload.Kind.STREAM, toServer, null));
    }
    flow.replace(directionOf(toServer), position == 0 ? null : StreamState.at(position));
  }

  /** Without bytes, the end of one direction. */
  private static Payload part(
      PatternFlow flow, Payload cause, Payload.Kind kind, boolean toServer, @Nullable Slice bytes) {
    if (flow.endpoints == null) {
      flow.endpoints = Endpoints.of(requireNonNull(requireNonNull(flow.session).route()));
    }
    return new Payload(
        kind,
        cause.flow(),
        directionOf(toServer),
        cause.timeMicros(),
        bytes == null ? Bytes.NONE : bytes.data(),
        bytes == null ? 0 : bytes.offset(),
        bytes == null ? 0 : bytes.length(),
        bytes == null,
        toServer ? flow.endpoints : flow.endpoints.reversed(),
        null,
        cause.origin());
  }

  private static Direction directionOf(boolean toServer) {
    return toServer ? Direction.TO_SERVER : Direction.TO_CLIENT;
  }
}
