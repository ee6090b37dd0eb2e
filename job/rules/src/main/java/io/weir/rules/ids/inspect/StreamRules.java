package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Site;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.flow.StreamPiece;
import org.jspecify.annotations.Nullable;

/**
 * Cuts TCP streams into chunks, and decides the rules on raw bytes, each at most once a chunk.
 * Where chunks and turns end depends on the bytes of both sides alone, never on their segments. A
 * rule that more bytes could undo is decided only at those ends; any other may be decided earlier.
 */
final class StreamRules {
  /** How much of a pattern can lie before a seam. */
  static final int OVERLAP = FastPattern.LONGEST_IN_PAYLOAD - 1;

  /** Why a window is being decided, which says what rules may be. */
  private enum Occasion {
    /** Those that more bytes cannot undo. */
    PAUSE,
    /** Also those that leave marks, which the rules on the message's fields may test. */
    END_OF_MESSAGE,
    END_OF_TURN;

    boolean decides(Meaning rule) {
      return rule.site() != Site.PACKET
          && (this == END_OF_TURN
              || rule.eager()
              || (this == END_OF_MESSAGE && !rule.effects().isEmpty()));
    }
  }

  private final Prefilter prefilter;
  private final Candidates candidates;
  private final Scene scene;
  private final Judge judge;

  StreamRules(Prefilter prefilter, Scene scene, Judge judge) {
    this.prefilter = prefilter;
    this.candidates = prefilter.candidates;
    this.scene = scene;
    this.judge = judge;
  }

  /**
   * Takes the bytes {@code [from, to)} of a piece.
   *
   * @param found what was found in the piece, if it has been scanned as a packet
   */
  void add(StreamPiece piece, int from, int to, PacketRules.@Nullable Found found, boolean passed) {
    boolean toServer = piece.toServer();
    StreamWindow window = window(toServer);
    endTurn(!toServer);
    if (window.turn == window.size) {
      // A message may have been found to have ended only after its turn had.
      endTurn(toServer);
    }
    if (from == 0 && piece.afterGap()) {
      close(toServer);
    }
    window.passed = passed;
    window.protocol = scene.flow.session.protocol();
    for (int at = from; at < to; ) {
      if (window.room() == 0) {
        endChunk(toServer, true);
      }
      int length = Math.min(to - at, window.room());
      window.append(piece.position() + at, piece.data(), piece.offset() + at, length);
      at += length;
      if (found != null) {
        adopt(found, window, toServer, window.size - length);
      }
    }
  }

  /** Reports what need not wait for the end of the turn. */
  void hurry(boolean toServer, boolean endsMessage) {
    StreamWindow window = window(toServer);
    if (window.turn < window.size) {
      decide(toServer, endsMessage ? Occasion.END_OF_MESSAGE : Occasion.PAUSE);
    }
  }

  /** For when a side has said all that it will before the other speaks. */
  void endTurn(boolean toServer) {
    StreamWindow window = window(toServer);
    boolean hasEndedMessage = window.message > window.chunk;
    if (hasEndedMessage || window.size - window.chunk >= StreamWindow.SHORTEST_CHUNK) {
      // No match spans an HTTP message and one that is sent after the answer.
      boolean isBetweenMessages = hasEndedMessage && window.message == window.size;
      endChunk(toServer, !isBetweenMessages || window.protocol != AppProtocol.HTTP);
    } else if (window.turn < window.size) {
      decide(toServer, Occasion.END_OF_TURN);
      window.endTurn();
    }
  }

  /** Decides what a side has sent and lets go of it, since no byte will continue it. */
  void close(boolean toServer) {
    StreamWindow window = window(toServer);
    if (window.size > 0) {
      endChunk(toServer, false);
      window.beginMessage();
    }
  }

  private void endChunk(boolean toServer, boolean continuous) {
    StreamWindow window = window(toServer);
    if (window.turn < window.size) {
      decide(toServer, Occasion.END_OF_TURN);
    }
    for (GroupScan scan : prefilter.ofTransactions(toServer, window.protocol)) {
      if ((scan.needs & Needs.EVERYTHING) != 0) {
        window.keepMessage();
        break;
      }
    }
    window.endChunk(continuous);
  }

  private void decide(boolean toServer, Occasion occasion) {
    StreamWindow window = window(toServer);
    if (window.passed || scene.flow.passed) {
      return;
    }
    scene.showStream(toServer);
    gather(window, toServer);
    candidates.narrow(scene.protocol(), window.bytes, 0, window.chunk, window.turn, window.size);
    candidates.sort();
    for (int i = 0; i < candidates.size(); i++) {
      ReadyRule rule = candidates.get(i);
      if (occasion.decides(rule.meaning()) && judge.applies(rule) && matches(rule, window)) {
        window.mark(rule.identity());
        judge.carryOutInStream(rule, window.position);
      }
    }
  }

  /** Takes over what was found in the bytes from a seam on, so that at most the seam is scanned. */
  private void adopt(PacketRules.Found found, StreamWindow window, boolean toServer, int seam) {
    beginRound(window, toServer);
    candidates.keep(found.rules());
    boolean isCovered = seam == 0 || (found.acrossSeam() && window.scanned == seam);
    scanUpTo(isCovered ? 0 : Math.min(window.size, seam + OVERLAP), window, toServer);
  }

  private void gather(StreamWindow window, boolean toServer) {
    Prefilter.Standing standing = prefilter.standing(scene);
    beginRound(window, toServer);
    scanUpTo(window.size, window, toServer);
    candidates.keep(window.earlierCandidates);
    candidates.keep(standing.onStream());
  }

  private void beginRound(StreamWindow window, boolean toServer) {
    if (window.inspector != prefilter.serial) {
      window.inspector = prefilter.serial;
      window.scanned = 0;
      window.candidates = Candidates.NONE;
      window.earlierCandidates = Candidates.NONE;
    }
    candidates.begin(scene.flow.anonymous ? null : scene.flow.route(toServer));
    candidates.keep(window.candidates);
  }

  /** Scans what has not been up to an index, after which the round must have all the chunk's. */
  private void scanUpTo(int end, StreamWindow window, boolean toServer) {
    if (window.scanned < end) {
      int from = Math.max(0, window.scanned - OVERLAP);
      prefilter.scan(Place.STREAM, toServer, window.bytes, from, end - from);
    }
    window.scanned = window.size;
    if (candidates.size() > window.candidates.length) {
      window.candidates = candidates.toArray();
    }
  }

  private boolean matches(ReadyRule rule, StreamWindow window) {
    if (rule.meaning().site() == Site.ANCHORED_STREAM
        && window.turn > window.chunk
        && !window.hasMatchedInTurn(rule.identity())
        && judge.matches(rule, window.slice(window.turn, window.size))) {
      return true;
    } else if (window.hasMatchedInChunk(rule.identity())) {
      return false;
    } else if (judge.matches(rule, window.slice(window.chunk, window.size))) {
      return true;
    }
    return window.chunk > 0 && matchesAcross(rule, window);
  }

  /** Whether a match begins in the lookback, after any that ends there, and does not end there. */
  private boolean matchesAcross(ReadyRule rule, StreamWindow window) {
    if (!judge.matches(rule, window.slice(0, window.size))) {
      return false;
    }
    int from = 0;
    if (judge.matches(rule, window.slice(0, window.chunk))) {
      if (!rule.slides()) {
        return false;
      }
      for (int clear = window.chunk; from < clear; ) {
        int middle = (from + clear) >>> 1;
        if (judge.matches(rule, window.slice(middle, window.chunk))) {
          from = middle + 1;
        } else {
          clear = middle;
        }
      }
    }
    // The match across the boundary comes last once more, since it is the one to describe.
    return judge.matches(rule, window.slice(from, window.size));
  }

  private StreamWindow window(boolean toServer) {
    return scene.flow.side(toServer).window;
  }
}
