package io.weir.rules.ids.inspect;

import io.weir.rules.ids.match.Content;
import io.weir.rules.ids.match.Lead;
import io.weir.rules.ids.match.Step;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.Meaning;
import io.weir.traffic.app.AppProtocol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A rule that has been parsed because traffic has called for it.
 *
 * @param protocols a {@link #bitOf bit} for each that it applies to
 * @param lead what it needs near the start of a payload
 * @param slides whether a match does not depend on where its bytes begin and end
 * @param toServerNeeds see {@link Needs}, as for {@code toClientNeeds}
 */
record ReadyRule(
    Meaning meaning,
    int identity,
    boolean readsPayload,
    int protocols,
    @Nullable Lead lead,
    boolean slides,
    long toServerNeeds,
    long toClientNeeds) {

  static ReadyRule of(FiledRule rule) {
    Meaning meaning = rule.meaning();
    return new ReadyRule(
        meaning,
        rule.identity(),
        meaning.readsPayload(),
        meaning.protocols().stream().mapToInt(ReadyRule::bitOf).reduce((a, b) -> a | b).orElse(-1),
        leadOf(meaning),
        meaning.looks().stream().allMatch(look -> slides(look.steps())),
        Needs.asFields(Needs.of(meaning, true)),
        Needs.asFields(Needs.of(meaning, false)));
  }

  @SuppressWarnings("EnumOrdinal")
  static int bitOf(AppProtocol protocol) {
    return 1 << protocol.ordinal();
  }

  private static boolean slides(List<Step> steps) {
    for (int i = 0; i < steps.size(); i++) {
      if (!(steps.get(i) instanceof Content content)
          || content.isAnchored()
          || !content.survivesGrowth()
          || (i == 0 && content.relative())) {
        return false;
      }
    }
    return true;
  }

  private static @Nullable Lead leadOf(Meaning meaning) {
    for (Look look : meaning.looks()) {
      if (look.buffer() == Buffer.PAYLOAD && look.view().isPlain()) {
        return Lead.of(look.steps());
      }
    }
    return null;
  }

  long needs(boolean toServer) {
    return toServer ? toServerNeeds : toClientNeeds;
  }
}
