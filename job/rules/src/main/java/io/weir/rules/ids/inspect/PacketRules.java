package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Site;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.packet.Route;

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

  void inspect(Fate fate) {
    scene.showPacket();
    Slice payload = scene.flow.session.isEncrypted() ? Slice.EMPTY : scene.payload();
    gather(payload, fate);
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
  }

  private void gather(Slice payload, Fate fate) {
    Conversation flow = scene.flow;
    Conversation.Side sender = flow.side(scene.toServer);
    Route route = scene.route();
    Prefilter.Standing standing = prefilter.standing(scene);
    candidates.begin(scene.knownRoute());
    candidates.keep(standing.onPackets());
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
    if (payload.length() > 0) {
      boolean isTcp = route.protocol() == Route.TCP;
      candidates.keep(standing.onPayloads());
      scan(isTcp ? Place.TCP_PACKET : Place.DATAGRAM, payload);
      if (isTcp && fate == Fate.ALONE) {
        candidates.keep(standing.onStream());
        scan(Place.STREAM, payload);
      }
    }
  }

  private void scan(Place place, Slice bytes) {
    prefilter.scan(place, scene.toServer, bytes.data(), bytes.offset(), bytes.length());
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
    }
    return fate != Fate.PARTLY_NEW || !window.hasMatchedInTurn(ready.identity());
  }

  /** In any other protocol, Suricata takes each packet for a first one. */
  private static boolean formsFlows(Route route) {
    return route.sourcePort() >= 0 || route.isIcmp() || route.protocol() == ESP;
  }
}
