package io.weir.rules.family;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;

/** The rules of a segment in their stored form, so that a million of them are two arrays. */
public final class RuleTable {
  private final RuleFamily family;

  /** Rule {@code i} is {@code packed[starts[i], starts[i + 1])}. */
  private final byte[] packed;

  private final int[] starts;

  private RuleTable(RuleFamily family, byte[] packed, int[] starts) {
    this.family = family;
    this.packed = packed;
    this.starts = starts;
  }

  public static RuleTable of(RuleFamily family, List<Rule> rules) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    int[] starts = new int[rules.size() + 1];
    for (int i = 0; i < rules.size(); i++) {
      packed.writeBytes(encode(rules.get(i)));
      starts[i + 1] = packed.size();
    }
    return new RuleTable(family, packed.toByteArray(), starts);
  }

  public static RuleTable read(RuleFamily family, Input in) {
    return new RuleTable(family, in.bytes(), in.ints());
  }

  /** The stored form of one rule. */
  public static byte[] encode(Rule rule) {
    Output out = new Output();
    rule.writeTo(out);
    return out.seal(rule.family().tag());
  }

  public void writeTo(Output out) {
    out.bytes(packed);
    out.ints(starts);
  }

  public RuleFamily family() {
    return family;
  }

  public int size() {
    return starts.length - 1;
  }

  /** Decodes a rule anew; a caller that needs it often keeps it. */
  public Rule get(int index) {
    return family.readRule(Input.open(encoded(index), family.tag()));
  }

  public byte[] encoded(int index) {
    return Arrays.copyOfRange(packed, starts[index], starts[index + 1]);
  }
}
