package io.weir.rules.ids.keyword;

import io.weir.rules.family.RuleException;
import io.weir.rules.ids.match.Content;
import io.weir.rules.ids.match.Pcre;
import io.weir.rules.ids.match.Step;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Header;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.ids.rule.Meaning.Outcome;
import io.weir.rules.ids.rule.Meaning.Streams;
import io.weir.rules.ids.rule.Sides;
import io.weir.rules.ids.rule.Site;
import io.weir.rules.ids.rule.View;
import io.weir.rules.model.Signature;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Works out what a whole rule implies: where it applies, in which direction, and in what order. */
final class Completion {
  private static final List<AppProtocol> PROTOCOLS = List.of(AppProtocol.values());

  private final Preamble preamble;
  private final Draft draft;
  private final List<Look> looks;
  private final List<Step> onPayload;
  private final boolean readsFields;

  Completion(Preamble preamble, Draft draft) {
    this.preamble = preamble;
    this.draft = draft;
    this.looks = draft.inspection.looks();
    this.onPayload =
        looks.stream()
            .filter(look -> look.buffer() == Buffer.PAYLOAD)
            .flatMap(look -> look.steps().stream())
            .toList();
    this.readsFields = looks.stream().anyMatch(look -> look.buffer().field() != null);
  }

  Meaning meaning(Signature signature) {
    looks.forEach(Completion::refuseUpperCaseHost);
    Site site = site();
    Set<AppProtocol> protocols = protocols();
    boolean readsVariables = draft.bits.reads || draft.counters.reads;
    boolean onlyStreams = draft.needsStream || preamble.protocol().equals("tcp-stream");
    long rank = 16L * preamble.rank() + 4L * draft.bits.rank() + draft.counters.rank();
    return new Meaning(
        signature,
        outcome(site),
        draft.services.isEmpty()
            ? preamble.header()
            : preamble.header().withServices(List.copyOf(draft.services)),
        protocols,
        sides(),
        site,
        onlyStreams ? Streams.ONLY : Streams.OR_PACKETS,
        List.copyOf(draft.conditions),
        looks,
        List.copyOf(draft.effects),
        draft.tracking,
        (rank << Byte.SIZE | signature.severity()) << Integer.SIZE | signature.number(),
        site != Site.TRANSACTION && !draft.testsAbsence && survivesGrowth(),
        // A setter may look at the body; waiting for it keeps the order independent of cuts.
        readsFields
            && (!onPayload.isEmpty() || (readsVariables && protocols.contains(AppProtocol.HTTP))));
  }

  private static void refuseUpperCaseHost(Look look) {
    if (!look.view().equals(View.of(Buffer.HTTP_HOST))) {
      return;
    }
    for (Step step : look.steps()) {
      if (step instanceof Content content && !content.negated()) {
        for (byte each : content.needle().bytes()) {
          if (each >= 'A' && each <= 'Z') {
            throw new RuleException(
                "bad content",
                "http.host is in lower case, so a content with capitals never matches");
          }
        }
      }
    }
  }

  private Site site() {
    Header.Carrier carrier = preamble.header().carrier();
    if (readsFields) {
      return Site.TRANSACTION;
    } else if (draft.needsPacket
        || preamble.protocol().equals("tcp-pkt")
        || looks.stream().anyMatch(look -> look.buffer() != Buffer.PAYLOAD)) {
      return Site.PACKET;
    } else if (looks.isEmpty()) {
      if (draft.protocolTests > 0 && draft.protocolTests == draft.conditions.size()) {
        return Site.DETECTION;
      }
      return namesOnlyEndpoints() && !preamble.negatesAddress() ? Site.FIRST_PACKET : Site.PACKET;
    } else if (!carrier.includesTcp()) {
      return Site.PACKET;
    }
    // Snort has no chunks, so to its rules any absolute test means the start of a packet.
    boolean anchored =
        onPayload.stream()
            .anyMatch(
                step -> step.isAnchored() && (draft.dialect.isSnort() || step instanceof Content));
    return anchored || draft.countsStream ? Site.ANCHORED_STREAM : Site.STREAM;
  }

  private boolean namesOnlyEndpoints() {
    return looks.isEmpty()
        && draft.conditions.size() == draft.routeTests
        && draft.sides == Sides.BOTH
        && preamble.applications().isEmpty();
  }

  private Outcome outcome(Site site) {
    if (preamble.rank() > 0) {
      return draft.silent ? Outcome.SILENCE : Outcome.ALERT;
    }
    boolean ofPacket =
        site == Site.PACKET
            && !namesOnlyEndpoints()
            && (draft.needsPacket || preamble.applications().isEmpty());
    return ofPacket ? Outcome.PASS_PACKET : Outcome.PASS_FLOW;
  }

  private Set<AppProtocol> protocols() {
    Set<AppProtocol> protocols = EnumSet.noneOf(AppProtocol.class);
    boolean open = readsFields && preamble.applications().isEmpty();
    protocols.addAll(open ? PROTOCOLS : preamble.applications());
    for (Look look : looks) {
      Field field = look.buffer().field();
      if (field != null) {
        protocols.removeIf(protocol -> !field.belongsTo(protocol));
        if (protocols.isEmpty()) {
          String name = look.buffer().label();
          String where = open ? "with the rule's other buffers" : "in " + preamble.protocol();
          throw new RuleException(name + " " + where, name + " is not supported " + where);
        }
      }
    }
    return protocols;
  }

  /** A rule on a response may also look at its request, but not the other way round. */
  private Sides sides() {
    boolean toServer = looks.stream().allMatch(look -> look.buffer().isSent(true));
    boolean toClient = looks.stream().allMatch(look -> look.buffer().isSent(false));
    if (draft.sides == Sides.TO_SERVER && !toServer) {
      throw new RuleException("direction", "the rule looks at a response, but flows to the server");
    } else if (draft.sides == Sides.TO_CLIENT || !toServer) {
      for (Look look : looks) {
        Field field = look.buffer().field();
        if (field != null && !look.buffer().isSent(false) && !isKeptForResponse(field)) {
          throw new RuleException(
              "direction", "the rule flows to the client, but looks at " + look.buffer().label());
        }
      }
      return Sides.TO_CLIENT;
    }
    return toClient ? draft.sides : Sides.TO_SERVER;
  }

  private static boolean isKeptForResponse(Field field) {
    return field != Field.HTTP_REQUEST_BODY && !field.belongsTo(AppProtocol.DNS);
  }

  /** A regex may end elsewhere in a longer buffer, which moves the steps after it. */
  private boolean survivesGrowth() {
    for (int i = 0; i < onPayload.size(); i++) {
      Step step = onPayload.get(i);
      if (!step.survivesGrowth() || (step instanceof Pcre && i + 1 < onPayload.size())) {
        return false;
      }
    }
    return true;
  }
}
