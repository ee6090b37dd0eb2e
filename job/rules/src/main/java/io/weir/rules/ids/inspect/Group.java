package io.weir.rules.ids.inspect;

import io.weir.engine.PatternSet;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.ids.rule.Buffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rules of a segment that one pass over one buffer finds, each by its index. Immutable. */
final class Group {
  final GroupKey key;
  final @Nullable PatternSet patterns;

  /** Pattern {@code p} is that of {@code rules[starts[p], starts[p + 1])}. */
  final int[] starts;

  final int[] rules;

  /** The rules without a pattern. */
  final int[] unfiltered;

  /** All that any of the rules needs; see {@link Needs}. */
  final List<Buffer> needs;

  Group(
      GroupKey key,
      @Nullable PatternSet patterns,
      int[] starts,
      int[] rules,
      int[] unfiltered,
      List<Buffer> needs) {
    this.key = key;
    this.patterns = patterns;
    this.starts = starts;
    this.rules = rules;
    this.unfiltered = unfiltered;
    this.needs = needs;
  }

  static Group read(Input in) {
    return new Group(
        GroupKey.read(in),
        in.flag() ? PatternSet.fromBytes(in.bytes()) : null,
        in.ints(),
        in.ints(),
        in.ints(),
        in.list(each -> Buffer.labelled(each.text())));
  }

  void writeTo(Output out) {
    key.writeTo(out);
    out.flag(patterns != null);
    if (patterns != null) {
      out.bytes(patterns.toBytes());
    }
    out.ints(starts);
    out.ints(rules);
    out.ints(unfiltered);
    out.list(needs, (buffer, to) -> to.text(buffer.label()));
  }

  long automatonBytes() {
    return patterns == null ? 0 : patterns.sizeInBytes();
  }
}
