package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Site;
import io.weir.traffic.app.AppProtocol;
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

  private static final int ESP = 50;

  private final Prefilter prefilter;
  private final Candidates candidates;
  private final Scene scene;
  private final Judge judge;

  PacketRules(Prefilter prefilter, Scene scene, Judge judge) {
    this.prefilter = prefilter;
    this.candidates = prefilter.candidates;
    this.scene = scene;
    this.judge = judge;
  }

  /** Gives the rules whose patterns are in the payload, if that has been scanned for a stream. */
  int @Nullable [] inspect(Fate fate) {
    scene.showPacket();
    Slice payload = scene.flow.session.isEncrypted() ? Slice.EMPTY : scene.payload();
    boolean isTcp = scene.route().protocol() == Route.TCP;
    Prefilter.Standing standing = prefilter.standing(scene);
    candidates.begin(scene.knownRoute());
    int[] found = null;
    if (payload.length() > 0) {
      Place place = isTcp ? Place.STREAM : Place.DATAGRAM;
      prefilter.scan(place, scene.toServer, payload.data(), payload.offset(), payload.length());
      found = fate == Fate.ALONE ? null : candidates.toArray();
      candidates.keep(standing.onPayloads());
      candidates.keep(fate == Fate.ALONE ? standing.onStream() : Candidates.NONE);
    }
    candidates.keep(standing.onPackets());
    offerOncePerFlow();
    candidates.sort();
    StreamWindow window = scene.flow.side(scene.toServer).window;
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

  private void offerOncePerFlow() {
    Conversation flow = scene.flow;
    Conversation.Side sender = flow.side(scene.toServer);
    Route route = scene.route();
    if (!sender.hasSent || !formsFlows(route)) {
      sender.hasSent = true;
      prefilter.offerUnfiltered(Place.FIRST_PACKET, scene.toServer, false);
    }
    if (scene.protocol() != AppProtocol.UNKNOWN) {
      flow.protocolIsAnswered |= !route.isTcp() || flow.side(!scene.toServer).knowsProtocol;
      if (!sender.knowsProtocol) {
        sender.knowsProtocol = true;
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
