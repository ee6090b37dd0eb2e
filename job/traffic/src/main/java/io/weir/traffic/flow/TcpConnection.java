package io.weir.traffic.flow;

import static io.weir.traffic.packet.PacketHeader.ACK;
import static io.weir.traffic.packet.PacketHeader.FIN;
import static io.weir.traffic.packet.PacketHeader.RST;
import static io.weir.traffic.packet.PacketHeader.SYN;

import io.weir.traffic.app.Limit;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.packet.PacketHeader;
import io.weir.traffic.packet.Timeouts;

/**
 * Follows a TCP connection's handshake and close. It is picked up at any packet. Once both sides
 * are seen in it a reset does not close it, since the receiver may have ignored it.
 */
final class TcpConnection {
  /** How long acknowledged bytes are waited for: taps and queues reorder the two directions. */
  private static final int PATIENCE_PACKETS = 1024;

  private static final long PATIENCE_MICROS = 5_000_000;

  private final TcpStream ofOpener;
  private final TcpStream ofPeer;
  private boolean hasHandshake;
  private boolean isEstablished;
  private boolean isReset;

  /** The sequence number of a SYN that came while this connection was open, or -1. */
  private long strangeSyn = -1;

  private boolean isStrangeSynOfOpener;

  private int stalledPackets;
  private long stalledSince;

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
    isStrangeSynOfOpener = in.flag();
    stalledPackets = in.integer();
    stalledSince = in.number();
  }

  void writeTo(StateWriter out) {
    ofOpener.writeTo(out);
    ofPeer.writeTo(out);
    out.flag(hasHandshake)
        .flag(isEstablished)
        .flag(isReset)
        .number(strangeSyn)
        .flag(isStrangeSynOfOpener);
    out.number(stalledPackets).number(stalledPackets == 0 ? 0 : stalledSince);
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

  /** Whether both FINs are acknowledged, and all bytes before them have been given out. */
  boolean isComplete() {
    return ofOpener.isComplete() && ofPeer.isComplete();
  }

  private boolean isClosed() {
    boolean isSeenBothWays = isEstablished && ofOpener.hasStarted() && ofPeer.hasStarted();
    return (isReset && !isSeenBothWays) || (ofOpener.hasFin() && ofPeer.hasFin());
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
    boolean answersSyn =
        strangeSyn >= 0 && fromOpener != isStrangeSynOfOpener && sinceSyn > 0 && sinceSyn <= 0xffff;
    return (answersSyn && isReset)
        || ((isClosed() || answersSyn)
            && !stream(fromOpener).startsAt((int) header.sequence() + 1));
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
    long answers = 0;
    if (header.has(RST)) {
      isReset = true;
      return false;
    } else if (header.has(SYN)) {
      if (!synchronise(header, own, other, sink)) {
        return false;
      }
      sequence++;
    } else if (header.has(ACK)) {
      isEstablished = true;
      answers = other.acknowledge((int) header.acknowledgement(), sink);
      other.endIfComplete(sink);
    } else {
      // Receivers drop it, so its bytes must not take the place of those that they accept.
      return false;
    }
    boolean isTaken = false;
    if (payload.length() > 0 && reassembles) {
      // Fast Open data waits for the handshake, or no rule on established flows would see it.
      boolean waits = !isEstablished || !other.hasReached(answers);
      isTaken = own.segment(sequence, payload, answers, waits, sink);
    } else if (payload.length() > 0) {
      own.pass(sequence, payload.length());
    }
    if (header.has(FIN)) {
      own.fin(sequence + payload.length());
    }
    return isTaken;
  }

  /** After each packet: gives out what is due, and stops waiting for what will not come. */
  void settle(long timeMicros, StreamSink sink) {
    if (ofOpener.isHolding() || ofPeer.isHolding()) {
      if (isEstablished) {
        drain(sink);
        waitLonger(timeMicros, sink);
      }
      makeRoom(ofOpener, sink);
      makeRoom(ofPeer, sink);
    }
    ofOpener.endIfComplete(sink);
    ofPeer.endIfComplete(sink);
  }

  private void drain(StreamSink sink) {
    while (true) {
      if (ofPeer.isDue(ofOpener)) {
        ofPeer.giveFirstHeld(sink);
      } else if (ofOpener.isDue(ofPeer) || (ofOpener.isInOrder() && ofPeer.isInOrder())) {
        // A retransmission can acknowledge its own answer, so that each waits for the other.
        ofOpener.giveFirstHeld(sink);
      } else {
        return;
      }
    }
  }

  private void waitLonger(long timeMicros, StreamSink sink) {
    stalledPackets = ofOpener.isStalled() || ofPeer.isStalled() ? stalledPackets + 1 : 0;
    stalledSince = stalledPackets == 1 ? timeMicros : stalledSince;
    if (stalledPackets > 0
        && (stalledPackets > PATIENCE_PACKETS
            || timeMicros - stalledSince > PATIENCE_MICROS
            || (ofOpener.isFinished() && ofPeer.isFinished())
            || ofOpener.isOverfull()
            || ofPeer.isOverfull())) {
      excuse(false, sink);
      stalledPackets = 0;
    }
  }

  private void excuse(boolean all, StreamSink sink) {
    ofOpener.excuse(all);
    ofPeer.excuse(all);
    drain(sink);
  }

  private void makeRoom(TcpStream stream, StreamSink sink) {
    while (stream.isOverfull()) {
      sink.count(Limit.TCP_REORDER_LIMIT);
      stream.giveFirstHeld(sink);
      drain(sink);
    }
  }

  /** Applies a SYN; false if it does not belong to this connection. */
  private boolean synchronise(
      PacketHeader header, TcpStream own, TcpStream other, StreamSink sink) {
    int first = (int) header.sequence() + 1;
    int acknowledgement = (int) header.acknowledgement();
    if ((isEstablished && !own.isUnknown()) || own.hasGiven()) {
      if ((isReset || !own.startsAt(first)) && !header.has(ACK)) {
        strangeSyn = header.sequence();
        isStrangeSynOfOpener = own == ofOpener;
      }
      return own.startsAt(first);
    } else if (header.has(ACK) && own.hasStarted() && !other.covers(acknowledgement)) {
      return false;
    }
    hasHandshake |= !isEstablished;
    own.startAt(first, sink);
    if (header.has(ACK)) {
      other.guessStart(acknowledgement);
    }
    return true;
  }

  void finish(StreamSink sink) {
    excuse(true, sink);
    sink.end(true);
    sink.end(false);
  }
}
