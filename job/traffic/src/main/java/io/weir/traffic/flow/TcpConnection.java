package io.weir.traffic.flow;

import static io.weir.traffic.packet.PacketHeader.ACK;
import static io.weir.traffic.packet.PacketHeader.FIN;
import static io.weir.traffic.packet.PacketHeader.RST;
import static io.weir.traffic.packet.PacketHeader.SYN;

import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Timeouts;

/**
 * Follows a TCP connection's handshake and close. It is picked up at any packet, and goes on after
 * a reset, which the receiver may have ignored.
 */
final class TcpConnection {
  private final TcpStream ofOpener;
  private final TcpStream ofPeer;
  private boolean hasHandshake;
  private boolean isEstablished;
  private boolean isReset;

  /** The sequence number of a SYN that came while this connection was open, or -1. */
  private long strangeSyn = -1;

  TcpConnection() {
    ofOpener = new TcpStream(true);
    ofPeer = new TcpStream(false);
  }

  TcpConnection(StateReader in) {
    ofOpener = new TcpStream(true, in);
    ofPeer = new TcpStream(false, in);
    hasHandshake = in.flag();
    isEstablished = in.flag();
    isReset = in.flag();
    strangeSyn = in.number();
  }

  void writeTo(StateWriter out) {
    ofOpener.writeTo(out);
    ofPeer.writeTo(out);
    out.flag(hasHandshake).flag(isEstablished).flag(isReset).number(strangeSyn);
  }

  TcpStream stream(boolean fromOpener) {
    return fromOpener ? ofOpener : ofPeer;
  }

  /** Whether a SYN has shown which side is the client. */
  boolean hasHandshake() {
    return hasHandshake;
  }

  boolean isEstablished() {
    return isEstablished;
  }

  private boolean isClosed() {
    return isReset || (ofOpener.hasFin() && ofPeer.hasFin());
  }

  long timeout() {
    return isEstablished && !isClosed() ? Timeouts.ESTABLISHED_TCP : Timeouts.OPENING_OR_CLOSED_TCP;
  }

  /** Whether a packet belongs to a new connection on the same ports. */
  boolean isReusedBy(PacketHeader header, boolean fromOpener) {
    if (!header.has(SYN) || header.has(RST)) {
      return false;
    } else if (!header.has(ACK)) {
      return isClosed() || (!hasHandshake && !isEstablished);
    }
    int sinceSyn = (int) (header.acknowledgement() - strangeSyn);
    boolean answersSyn = strangeSyn >= 0 && sinceSyn > 0 && sinceSyn <= 0xffff;
    return (isClosed() || answersSyn) && !stream(fromOpener).startsAt((int) header.sequence() + 1);
  }

  /**
   * Applies a packet, and gives whether reassembly took its payload.
   *
   * @param reassembles false once the payloads are of no interest
   */
  boolean accept(
      PacketHeader header,
      boolean fromOpener,
      Slice payload,
      boolean reassembles,
      StreamSink sink) {
    TcpStream own = stream(fromOpener);
    TcpStream other = stream(!fromOpener);
    int sequence = (int) header.sequence();
    if (header.has(RST)) {
      isReset |= !isEstablished || !own.hasStarted() || own.covers(sequence);
      return false;
    } else if (header.has(SYN)) {
      if (!synchronise(header, own, other, sink)) {
        return false;
      }
      sequence++;
    } else if (header.has(ACK)) {
      isEstablished = true;
      other.acknowledge((int) header.acknowledgement());
    } else if (!isEstablished) {
      return false;
    }
    boolean hasData = payload.length() > 0;
    if (isEstablished) {
      other.settle(hasData, sink);
    }
    boolean isTaken = false;
    if (hasData && reassembles) {
      // Fast Open data waits for the handshake, or no rule on established flows would see it.
      isTaken =
          own.segment(
              sequence, payload.data(), payload.offset(), payload.length(), !isEstablished, sink);
    } else if (hasData) {
      own.pass(sequence, payload.length());
    }
    if (header.has(FIN)) {
      own.fin(sequence + payload.length());
    }
    if (isEstablished || own.isOverfull()) {
      own.settle(false, sink);
    }
    return isTaken;
  }

  /** Applies a SYN; false if it does not belong to this connection. */
  private boolean synchronise(
      PacketHeader header, TcpStream own, TcpStream other, StreamSink sink) {
    int first = (int) header.sequence() + 1;
    int acknowledgement = (int) header.acknowledgement();
    if (isEstablished || own.hasGiven()) {
      if (!own.startsAt(first) && !header.has(ACK)) {
        strangeSyn = header.sequence();
      }
      return own.startsAt(first);
    } else if (header.has(ACK) && own.hasStarted() && !other.covers(acknowledgement)) {
      return false;
    }
    hasHandshake = true;
    own.startAt(first, sink);
    if (header.has(ACK)) {
      other.guessStart(acknowledgement);
    }
    return true;
  }

  void finish(StreamSink sink) {
    ofOpener.finish(sink);
    ofPeer.finish(sink);
  }
}
