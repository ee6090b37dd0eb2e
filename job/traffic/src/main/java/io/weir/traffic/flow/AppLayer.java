package io.weir.traffic.flow;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Guess;
import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.dns.DnsMessage;
import io.weir.traffic.packet.Route;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Finds a session's application protocol, and feeds its parser. */
final class AppLayer {
  private enum Phase {
    DETECTING,
    DECIDED,
    CIPHERTEXT
  }

  private Phase phase = Phase.DETECTING;

  /** While the protocol that follows CONNECT or STARTTLS is not known, the one before it. */
  private AppProtocol protocol = AppProtocol.UNKNOWN;

  private @Nullable AppParser parser;
  private @Nullable Opening ofOpener;
  private @Nullable Opening ofPeer;

  /** Whether the side that was taken for a DNS server has sent a query. */
  private boolean bothAsk;

  AppLayer() {}

  AppLayer(StateReader in) {
    phase = in.choice(Phase.values());
    protocol = in.choice(AppProtocol.values());
    parser = in.flag() ? Protocols.readParser(protocol, in) : null;
    ofOpener = in.flag() ? Opening.read(in) : null;
    ofPeer = in.flag() ? Opening.read(in) : null;
    bothAsk = in.flag();
  }

  void writeTo(StateWriter out) {
    out.choice(phase).choice(protocol).flag(parser != null);
    if (parser != null) {
      parser.writeTo(out);
    }
    write(ofOpener, out);
    write(ofPeer, out);
    out.flag(bothAsk);
  }

  private static void write(@Nullable Opening opening, StateWriter out) {
    out.flag(opening != null);
    if (opening != null) {
      opening.writeTo(out);
    }
  }

  AppProtocol protocol() {
    return protocol;
  }

  boolean isCiphertext() {
    return phase == Phase.CIPHERTEXT;
  }

  /**
   * Takes a UDP payload. Each is tried until one is DNS, so junk ahead of a query hides nothing.
   */
  void datagram(Session session, boolean fromOpener, Slice payload, ParseContext context) {
    if (protocol != AppProtocol.DNS) {
      Guess guess = DnsMessage.guess(payload, routeOf(session, fromOpener));
      if (guess == Guess.NO) {
        protocol =
            protocol == AppProtocol.DCERPC || Protocols.isDceRpcDatagram(payload)
                ? AppProtocol.DCERPC
                : AppProtocol.OTHER;
        return;
      }
      session.isTurned = protocol == AppProtocol.UNKNOWN && isMistaken(guess, fromOpener);
      protocol = AppProtocol.DNS;
    }
    orient(session, fromOpener, DnsMessage.soundSpeaker(payload));
    DnsMessage.announce(payload, fromOpener != session.isTurned, context);
  }

  /** Whoever asks is the client, whatever came before; once both have, whoever answers is not. */
  private void orient(Session session, boolean fromOpener, Guess speaker) {
    if (isMistaken(speaker, fromOpener != session.isTurned)
        && (speaker == Guess.CLIENT || bothAsk)) {
      session.isTurned = !session.isTurned;
      bothAsk = true;
    }
  }

  /** Takes the next bytes of a TCP stream, and gives how many of them come before ciphertext. */
  int stream(
      Session session,
      boolean fromOpener,
      long position,
      long missing,
      Slice bytes,
      ParseContext context) {
    if (parser != null && missing > 0) {
      parser.gap(fromOpener != session.isTurned, missing, context);
      context.fed();
    }
    int at = bytes.offset();
    long gap = missing;
    while (at < bytes.end() && phase != Phase.CIPHERTEXT) {
      Slice rest = Slice.between(bytes.data(), at, bytes.end());
      long start = position + at - bytes.offset();
      if (phase == Phase.DETECTING) {
        if (!detect(session, fromOpener, start, gap, rest, context)) {
          return bytes.length();
        }
      } else if (parser == null) {
        return bytes.length();
      } else {
        at = feed(fromOpener != session.isTurned, start, rest, context);
      }
      gap = 0;
    }
    return at - bytes.offset();
  }

  private int feed(boolean toServer, long position, Slice bytes, ParseContext context) {
    if (parser == null) {
      return bytes.end();
    }
    context.feeding(toServer, position - bytes.offset());
    int stop = parser.feed(toServer, bytes.data(), bytes.offset(), bytes.end(), context);
    ParseContext.Sequel sequel = context.fed();
    if (sequel != null) {
      end(true, context);
      end(false, context);
      parser = null;
      phase = sequel == ParseContext.Sequel.CIPHERTEXT ? Phase.CIPHERTEXT : Phase.DETECTING;
    }
    return stop;
  }

  /** Gives true if the protocol is now decided, and the bytes are yet to be fed. */
  private boolean detect(
      Session session,
      boolean fromOpener,
      long position,
      long missing,
      Slice bytes,
      ParseContext context) {
    Opening own = fromOpener ? ofOpener : ofPeer;
    Opening other = fromOpener ? ofPeer : ofOpener;
    if (own == null || (missing > 0 && !own.fitsNothing)) {
      own = new Opening();
      own.start = position;
      ofOpener = fromOpener ? own : ofOpener;
      ofPeer = fromOpener ? ofPeer : own;
    }
    if (own.fitsNothing) {
      own.keep(missing, bytes);
      return false;
    }
    Slice before = own.kept.slice();
    Slice first =
        new Slice(bytes.data(), bytes.offset(), Math.min(bytes.length(), Opening.MOST_BYTES));
    if (before.length() > 0) {
      own.keep(0, bytes);
      first = own.kept.slice();
    }
    Protocols.Verdict verdict = Protocols.recognise(first, routeOf(session, fromOpener));
    boolean mayTurn =
        protocol == AppProtocol.UNKNOWN && session.tcp != null && !session.tcp.hasHandshake();
    boolean isMistaken = isMistaken(verdict.speaker(), fromOpener != session.isTurned);
    boolean isKnown = verdict.speaker() != Guess.NO && verdict.speaker() != Guess.TOO_SHORT;
    if (isKnown && !contradicts(verdict.protocol(), other) && (mayTurn || !isMistaken)) {
      session.isTurned ^= isMistaken;
      decide(verdict.protocol(), fromOpener == session.isTurned, other, context);
      feed(fromOpener != session.isTurned, own.start, before, context);
      return true;
    }
    if (before.length() == 0) {
      own.keep(0, bytes);
    }
    own.fitsNothing = verdict.speaker() != Guess.TOO_SHORT || first.length() == Opening.MOST_BYTES;
    if (own.fitsNothing && other != null && other.fitsNothing) {
      giveUp(fromOpener != session.isTurned, own, other, context);
    }
    return false;
  }

  private boolean takesCommands() {
    return protocol == AppProtocol.SMTP
        || protocol == AppProtocol.FTP
        || protocol == AppProtocol.IMAP;
  }

  /** Where a request for TLS came to nothing, the commands go on. */
  private void giveUp(boolean toServer, Opening own, Opening other, ParseContext context) {
    if (takesCommands()) {
      decide(protocol, !toServer, other, context);
      catchUp(toServer, own, context);
    } else {
      decided(protocol == AppProtocol.UNKNOWN ? AppProtocol.OTHER : protocol);
    }
  }

  /** POP3 and IRC begin with FTP's commands, but their servers do not greet with a number. */
  private static boolean contradicts(AppProtocol found, @Nullable Opening other) {
    if (found != AppProtocol.FTP || other == null) {
      return false;
    }
    return other.kept.slice().startsWith("+ok") || other.kept.slice().startsWith(":");
  }

  private void decided(AppProtocol found) {
    phase = Phase.DECIDED;
    protocol = found;
    ofOpener = null;
    ofPeer = null;
  }

  /** Starts the parser on what the other side, whose direction this is, has sent before. */
  private void decide(
      AppProtocol found, boolean toServer, @Nullable Opening other, ParseContext context) {
    decided(found);
    parser = Protocols.newParser(found);
    if (found == AppProtocol.HTTP2) {
      context.count(Limit.HTTP2_NOT_PARSED);
    }
    if (other != null) {
      catchUp(toServer, other, context);
    }
  }

  private void catchUp(boolean toServer, Opening sent, ParseContext context) {
    Slice kept = sent.kept.slice();
    int at = feed(toServer, sent.start, kept, context);
    while (at < kept.end() && takesCommands()) {
      // One more request for TLS that was not waited for.
      decide(protocol, toServer, null, context);
      at =
          feed(
              toServer,
              sent.start + at - kept.offset(),
              Slice.between(kept.data(), at, kept.end()),
              context);
    }
    if (parser != null && sent.lost > 0) {
      context.count(Limit.DETECTION_LIMIT);
      parser.gap(toServer, sent.lost, context);
      context.fed();
    }
  }

  void end(boolean toServer, ParseContext context) {
    if (parser != null) {
      parser.end(toServer, context);
      context.fed();
    }
  }

  private static boolean isMistaken(Guess speaker, boolean takenForClient) {
    return speaker == (takenForClient ? Guess.SERVER : Guess.CLIENT);
  }

  private static Route routeOf(Session session, boolean fromOpener) {
    Route opening = Objects.requireNonNull(session.opening);
    return fromOpener ? opening : opening.reversed();
  }
}
