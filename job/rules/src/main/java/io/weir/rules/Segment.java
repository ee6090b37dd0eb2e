package io.weir.rules;

import io.weir.engine.CompileOptions;
import io.weir.rules.family.Budget;
import io.weir.rules.family.CompiledRules;
import io.weir.rules.family.Rule;
import io.weir.rules.family.RuleFamily;
import io.weir.rules.family.RuleTable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Rules of one family, compiled together, with all that their alerts need. Immutable. */
public final class Segment {
  private final RuleTable rules;
  private final CompiledRules compiled;

  /** The layout and the budget of the whole rule set that this was compiled for. */
  private final String plannedFor;

  private final long id;
  private final int sizeInBytes;

  /** Worked out when an update first needs them. */
  private long @Nullable [] fingerprints;

  private Segment(RuleTable rules, CompiledRules compiled, String plannedFor, byte[] bytes) {
    this.plannedFor = plannedFor;
    this.rules = rules;
    this.compiled = compiled;
    this.sizeInBytes = bytes.length;
    // The last bytes are left out: they are a checksum of the rest, which a CRC would cancel.
    CRC32C high = new CRC32C();
    high.update(bytes, 0, bytes.length - Integer.BYTES);
    CRC32 low = new CRC32();
    low.update(bytes, 0, bytes.length - Integer.BYTES);
    this.id = high.getValue() << Integer.SIZE | low.getValue();
  }

  /**
   * A segment for each list of rules of one family, all within what is left of the options' budget
   * when {@code taken} bytes are spent; throws the engine's {@code LayoutException} otherwise.
   */
  static List<Segment> compile(List<List<Rule>> lists, CompileOptions options, long taken) {
    List<Function<CompileOptions, Segment>> parts = new ArrayList<>();
    for (List<Rule> rules : lists) {
      parts.add(granted -> compile(rules, granted, describe(options)));
    }
    return Budget.share(options, taken, parts, segment -> segment.compiled.automatonBytes());
  }

  private static Segment compile(List<Rule> rules, CompileOptions granted, String plannedFor) {
    RuleFamily family = rules.get(0).family();
    CompiledRules compiled = family.compile(rules, granted);
    RuleTable table = RuleTable.of(family, rules);
    return new Segment(table, compiled, plannedFor, toBytes(table, compiled, plannedFor));
  }

  private static String describe(CompileOptions options) {
    return options.layout().label() + " " + options.memoryBudget();
  }

  boolean isPlannedFor(CompileOptions options) {
    return plannedFor.equals(describe(options));
  }

  /** Throws {@link IllegalArgumentException} for bytes that are not a segment's. */
  public static Segment fromBytes(byte[] bytes) {
    return StoredForm.SEGMENT.read(
        bytes,
        in -> {
          RuleFamily family = Families.tagged(in.integer());
          RuleTable rules = RuleTable.read(family, in);
          return new Segment(rules, family.readCompiled(in, rules), in.text(), bytes);
        });
  }

  public byte[] toBytes() {
    return toBytes(rules, compiled, plannedFor);
  }

  private static byte[] toBytes(RuleTable rules, CompiledRules compiled, String plannedFor) {
    return StoredForm.SEGMENT.write(
        out -> {
          out.number(rules.family().tag());
          rules.writeTo(out);
          compiled.writeTo(out);
          out.text(plannedFor);
        });
  }

  /** A hash of the segment's bytes. */
  public long id() {
    return id;
  }

  /** The length of {@link #toBytes}. */
  public int sizeInBytes() {
    return sizeInBytes;
  }

  public RuleTable rules() {
    return rules;
  }

  public CompiledRules compiled() {
    return compiled;
  }

  /** By rule; not to be written to. */
  synchronized long[] fingerprints() {
    if (fingerprints == null) {
      Fingerprints hash = new Fingerprints();
      long[] all = new long[rules.size()];
      for (int i = 0; i < all.length; i++) {
        all[i] = hash.of(rules.encoded(i));
      }
      fingerprints = all;
    }
    return fingerprints;
  }
}
