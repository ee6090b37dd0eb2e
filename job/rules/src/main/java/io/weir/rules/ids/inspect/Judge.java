package io.weir.rules.ids.inspect;

import io.weir.rules.family.Findings;
import io.weir.rules.ids.match.Walk;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Facts;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.Meaning;
import io.weir.rules.model.AlertSink;
import io.weir.rules.model.Match;
import io.weir.rules.text.Excerpt;
import io.weir.traffic.bytes.Slice;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Decides one rule on the scene, and carries out its match. One for each thread. */
final class Judge {
  /** Enough on either side of a match for its excerpt. */
  private static final int CONTEXT = 48;

  private final Scene scene;
  private final Reporter reporter;
  private final Findings findings;
  private final Walk walk = new Walk();

  /** The value in which the last rule's longest match lies, if it has one, and where. */
  private @Nullable Look matchedLook;

  private Slice matchedValue = Slice.EMPTY;
  private int matchStart;
  private int matchEnd;

  Judge(Scene scene, Reporter reporter, Findings findings) {
    this.scene = scene;
    this.reporter = reporter;
    this.findings = findings;
  }

  /** Whether all that a rule asks apart from bytes holds. */
  boolean applies(ReadyRule ready) {
    Meaning rule = ready.meaning();
    if ((ready.protocols() & ReadyRule.bitOf(scene.protocol())) == 0) {
      return false;
    }
    List<Predicate<Facts>> conditions = rule.conditions();
    for (int i = 0; i < conditions.size(); i++) {
      if (!conditions.get(i).test(scene)) {
        return false;
      }
    }
    if (scene.flow.anonymous) {
      return !rule.looks().isEmpty() && rule.header().carries(scene.route());
    }
    // Being a candidate has settled the header, unless the flow's protocol bears on it.
    return rule.header().services().isEmpty()
        || rule.header().matches(scene.route(), scene.protocol());
  }

  /** Whether a rule's looks hold, with these bytes as the payload or else the scene's own. */
  boolean matches(ReadyRule ready, @Nullable Slice payload) {
    matchedLook = null;
    List<Look> looks = ready.meaning().looks();
    for (int i = 0; i < looks.size(); i++) {
      Look look = looks.get(i);
      boolean holds =
          (payload != null && look.buffer() == Buffer.PAYLOAD)
              ? payload.length() > 0 && holds(look, payload, ready)
              : holdsInAny(look, scene.values(look.view()), ready);
      if (!holds) {
        return false;
      }
    }
    return true;
  }

  /** Carries out the last match, which was in a packet or a transaction. */
  void carryOut(ReadyRule rule, String payloadName) {
    Buffer buffer = matchedLook == null ? Buffer.PAYLOAD : matchedLook.buffer();
    carryOut(rule, -matchedValue.offset(), buffer == Buffer.PAYLOAD ? payloadName : buffer.label());
  }

  /** The same for a match in a window of a stream, whose array begins at an offset in it. */
  void carryOutInStream(ReadyRule rule, long position) {
    carryOut(rule, position, null);
  }

  private void carryOut(ReadyRule ready, long shift, @Nullable String buffer) {
    Meaning rule = ready.meaning();
    rule.effects().forEach(effect -> effect.accept(scene));
    switch (rule.outcome()) {
      case ALERT -> reporter.add(rule, findings.onlyCounts() ? null : describe(shift, buffer));
      case PASS_PACKET -> reporter.passPacket();
      case PASS_FLOW -> {
        reporter.passPacket();
        scene.bypass();
      }
      case SILENCE -> {}
    }
  }

  private boolean holdsInAny(Look look, List<Slice> values, ReadyRule rule) {
    for (int i = 0; i < values.size(); i++) {
      if (holds(look, values.get(i), rule)) {
        return true;
      }
    }
    return values.isEmpty() && look.orAbsent();
  }

  private boolean holds(Look look, Slice value, ReadyRule rule) {
    if (!walk.matches(look.steps(), value)) {
      if (walk.gaveUp()) {
        findings.limit(AlertSink.STEP_BUDGET, rule.meaning().signature().rule());
      }
      return false;
    }
    int start = walk.hasSpan() ? walk.spanStart() : value.offset();
    int end = walk.hasSpan() ? walk.spanEnd() : value.offset();
    if (matchedLook == null || end - start > matchEnd - matchStart) {
      matchedLook = look;
      matchedValue = value;
      matchStart = start;
      matchEnd = end;
    }
    return true;
  }

  /** A rule that looks at no bytes shows the beginning of the packet's payload. */
  private Match describe(long shift, @Nullable String buffer) {
    boolean placed = matchedLook != null;
    Slice value = placed ? matchedValue : scene.packet() == null ? Slice.EMPTY : scene.payload();
    int start = placed ? matchStart : value.offset();
    int end = placed ? matchEnd : value.offset();
    int from = Math.max(value.offset(), start - CONTEXT);
    byte[] around = Arrays.copyOfRange(value.data(), from, Math.min(value.end(), end + CONTEXT));
    Match text = Excerpt.of(around, start - from, end - from, buffer);
    return new Match(
        placed ? start + shift : 0,
        placed ? end + shift : 0,
        text.before(),
        text.text(),
        text.after(),
        buffer);
  }
}
