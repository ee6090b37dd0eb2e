package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Site;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.Route;
import org.jspecify.annotations.Nullable;

/** Decides the rules that apply to a single packet. */
final class PacketRules {
  /** What reassembly made of a packet's payload. */
  enum Fate {
    /** It is in no stream, so that rules on streams must take it as it is. */
    ALONE,
    /** The stream gets all of it. */
    NEW,
    /** The stream has had its beginning. */
    PARTLY_NEW,
    REPEATED
  }

  /**
   * The rules whose patterns are in a payload.
   *
   * @param acrossSeam whether that includes the patterns that begin in the stream before it
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Found(int[] rules, boolean acrossSeam) {}

  private static final int ESP = 50;

  private final Prefilter prefilter;
  private final Candidates candidates;
  private final Scene scene;
  private final Judge judge;

  /** The end of a stream and then a payload. */
  private byte[] joined = Bytes.NONE;

  PacketRules(Prefilter prefilter, Scene scene, Judge judge) {
    this.prefilter = prefilter;
    this.candidates = prefilter.candidates;
    this.scene = scene;
    this.judge = judge;
  }

  /**
   * Gives what is in the payload, if that has been scanned for a stream.
   *
   * @param continues whether the payload, and nothing else, is about to be added to its stream
   */
  @Nullable Found inspect(Fate fate, boolean continues) {
    scene.showPacket();
    Slice payload = scene.flow.session.isEncrypted() ? Slice.EMPTY : scene.payload();
    boolean isTcp = scene.route().protocol() == Route.TCP;
    Prefilter.Standing standing = prefilter.standing(scene);
    candidates.begin(scene.knownRoute());
    Found found = null;
    StreamWindow window = scene.flow.side(scene.toServer).window;
    if (payload.length() > 0) {
      Place place = isTcp ? Place.STREAM : Place.DATAGRAM;
      scan(place, payload, window, continues ? Math.min(window.size, StreamRules.OVERLAP) : 0);
      found = fate == Fate.ALONE ? null : new Found(candidates.toArray(), continues);
      candidates.keep(standing.onPayloads());
      candidates.keep(fate == Fate.ALONE ? standing.onStream() : Candidates.NONE);
    }
    candidates.keep(standing.onPackets());
    offerOncePerFlow();
    int start = payload.offset();
    candidates.narrow(scene.protocol(), payload.data(), start, start, start, payload.end());
    candidates.sort();
    for (int i = 0; i < candidates.size(); i++) {
      ReadyRule rule = candidates.get(i);
      if (isDue(rule, fate, window) && judge.applies(rule) && judge.matches(rule, payload)) {
        if (fate != Fate.ALONE && rule.meaning().site() == Site.ANCHORED_STREAM) {
          window.mark(rule.identity());
        }
        judge.carryOut(rule, "packet");
      }
    }
    return found;
  }

  /** One pass over a payload and some last bytes of its stream spares the stream one of its own. */
  private void scan(Place place, Slice payload, StreamWindow window, int before) {
    if (before == 0) {
      prefilter.scan(place, scene.toServer, payload.data(), payload.offset(), payload.length());
      return;
    }
    int length = before + payload.length();
    joined = joined.length < length ? new byte[2 * length] : joined;
    System.arraycopy(window.bytes, window.size - before, joined, 0, before);
    System.arraycopy(payload.data(), payload.offset(), joined, before, payload.length());
    prefilter.scan(place, scene.toServer, joined, 0, length);
  }

  private void offerOncePerFlow() {
    Conversation flow = scene.flow;
    Conversation.Side sender = flow.side(scene.toServer);
    Route route = scene.route();
    if (!sender.hasSent || !formsFlows(route)) {
      sender.hasSent = true;
      prefilter.offerUnfiltered(Place.FIRST_PACKET, scene.toServer, false);
    }
    if (scene.protocol() != AppProtocol.UNKNOWN) {
      flow.protocolIsAnswered |=
          !route.isTcp() || flow.side(!scene.toServer).protocol != AppProtocol.UNKNOWN;
      if (sender.protocol != scene.protocol()) {
        sender.protocol = scene.protocol();
        prefilter.offerUnfiltered(Place.DETECTION, scene.toServer, false);
      }
    }
  }

  private boolean isDue(ReadyRule ready, Fate fate, StreamWindow window) {
    Meaning rule = ready.meaning();
    if (rule.site() == Site.PACKET) {
      // Suricata learns a TCP flow's protocol when the bytes that show it are acknowledged.
      return rule.protocols().isEmpty() || ready.readsPayload() || scene.flow.protocolIsAnswered;
    } else if (!ready.readsPayload()) {
      return true;
    } else if (rule.streams() == Meaning.Streams.ONLY || fate == Fate.REPEATED) {
      return false;
    } else if (rule.site() == Site.STREAM) {
      return fate == Fate.ALONE;
    }
    return fate != Fate.PARTLY_NEW || !window.hasMatchedInTurn(ready.identity());
  }

  /** In any other protocol, Suricata takes each packet for a first one. */
  private static boolean formsFlows(Route route) {
    return route.sourcePort() >= 0 || route.isIcmp() || route.protocol() == ESP;
  }
}
