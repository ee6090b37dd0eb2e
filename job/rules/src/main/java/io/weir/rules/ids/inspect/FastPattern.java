package io.weir.rules.ids.inspect;

import io.weir.engine.Pattern;
import io.weir.rules.ids.match.Content;
import io.weir.rules.ids.match.Step;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.View;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A content that a rule cannot match without. Which one is looked for bears on speed alone.
 *
 * @param pattern what is looked for: the content, or a part of it
 * @param rarity grows with how unlikely the bytes are to be in traffic by chance
 * @param isNearStart whether the content can lie only near the start of its buffer
 */
record FastPattern(View view, Content content, Pattern pattern, int rarity, boolean isNearStart) {
  /** Longer contents are looked for by their rarest part. */
  private static final int LONGEST_IN_FIELD = 64;

  /** Less in a stream, where so many bytes are scanned once more at each seam between packets. */
  static final int LONGEST_IN_PAYLOAD = 24;

  /** That of four different bytes. */
  private static final int RARE = 12;

  private static final int PREFERRED = 1000;

  /** They have few values, so that even a long content is in much of the traffic. */
  private static final Set<Buffer> MONOTONOUS =
      EnumSet.of(
          Buffer.HTTP_METHOD,
          Buffer.HTTP_PROTOCOL,
          Buffer.HTTP_STAT_CODE,
          Buffer.HTTP_STAT_MSG,
          Buffer.HTTP_CONNECTION,
          Buffer.HTTP_CONTENT_TYPE,
          Buffer.HTTP_ACCEPT_ENC);

  /** Those of a rule's looks that occur in a direction. */
  static List<FastPattern> allOf(List<Look> looks, boolean toServer) {
    List<FastPattern> all = new ArrayList<>();
    for (Look look : looks) {
      Buffer buffer = look.buffer();
      boolean scanned = buffer == Buffer.PAYLOAD || buffer.field() != null;
      if (!scanned || look.orAbsent() || !buffer.isSent(toServer)) {
        continue;
      }
      // Both names of a response's body share one pass.
      View view =
          buffer == Buffer.HTTP_RESPONSE_BODY && look.view().isPlain()
              ? View.of(Buffer.FILE_DATA)
              : look.view();
      for (Step step : look.steps()) {
        if (step instanceof Content content && !content.negated()) {
          byte[] part =
              rarestPart(
                  content.needle().bytes(),
                  buffer == Buffer.PAYLOAD ? LONGEST_IN_PAYLOAD : LONGEST_IN_FIELD);
          int rarity = rarityOf(part, 0, part.length);
          rarity = MONOTONOUS.contains(buffer) ? Math.min(rarity / 4, RARE - 1) : rarity;
          all.add(
              new FastPattern(
                  view,
                  content,
                  Pattern.literal(0, part, content.needle().isCaseless()),
                  rarity,
                  content.span() != null
                      && (!content.relative() || step.equals(look.steps().get(0)))));
        }
      }
    }
    return all;
  }

  /** The author's choice if it is rare, and otherwise the rarest. */
  static @Nullable FastPattern best(List<FastPattern> all) {
    FastPattern best = null;
    for (FastPattern each : all) {
      best = best == null || each.merit() > best.merit() ? each : best;
    }
    return best;
  }

  /** Whether looking for it would stop at many places of ordinary traffic. */
  boolean isCommon() {
    return rarity < RARE;
  }

  /** Of equally rare parts the last, since many contents begin alike. */
  private static byte[] rarestPart(byte[] bytes, int longest) {
    int best = 0;
    for (int from = 0, most = 0; bytes.length > longest && from + longest <= bytes.length; from++) {
      int rarity = rarityOf(bytes, from, from + longest);
      best = rarity >= most ? from : best;
      most = Math.max(most, rarity);
    }
    return Arrays.copyOfRange(bytes, best, Math.min(bytes.length, best + longest));
  }

  private int merit() {
    return rarity + (content.preferred() && !isCommon() ? PREFERRED : 0);
  }

  /** A byte's first use counts 3 and a repeat 1, but runs of zeros or ones fill binary data. */
  private static int rarityOf(byte[] bytes, int from, int to) {
    boolean[] seen = new boolean[256];
    int rarity = 0;
    for (int i = from; i < to; i++) {
      int value = bytes[i] & 0xff;
      boolean filler = value == 0 || value == 0xff;
      rarity += seen[value] ? (filler ? 0 : 1) : (filler ? 1 : 3);
      seen[value] = true;
    }
    return rarity;
  }
}
