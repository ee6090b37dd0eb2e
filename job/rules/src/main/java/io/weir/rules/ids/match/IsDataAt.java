package io.weir.rules.ids.match;

/**
 * The {@code isdataat} keyword.
 *
 * @param slack 1 where the place itself may be the buffer's end, as Suricata has it when relative
 */
public record IsDataAt(Operand place, boolean relative, boolean negated, int slack)
    implements Step {

  @Override
  public Verdict match(Walk walk, int next, int cursor) {
    boolean present = (relative ? cursor : walk.begin) + place.length(walk) < walk.end + slack;
    if (present != negated) {
      return walk.from(next, cursor);
    } else if (place.isVariable() || (relative && negated)) {
      return Verdict.RETRY;
    }
    return relative ? Verdict.EXHAUSTED : Verdict.STOP;
  }

  @Override
  public boolean survivesGrowth() {
    return !negated;
  }

  @Override
  public boolean isAnchored() {
    return !relative;
  }
}
