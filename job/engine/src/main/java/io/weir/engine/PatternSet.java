package io.weir.engine;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.engine.packed.TooLargeException;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.LayoutChoice;
import io.weir.engine.plan.PackedSet;
import io.weir.engine.plan.Planner;
import io.weir.engine.run.Flow;
import io.weir.engine.run.Program;
import java.util.List;

/**
 * Patterns compiled to be found together. Immutable, and shared freely between threads.
 *
 * <pre>{@code
 * PatternSet patterns = PatternSet.compile(List.of(Pattern.regex(1, "user=\\w+;")));
 * Scanner scanner = patterns.newScanner();   // one per thread
 * ScanState flow = patterns.newState();      // one per flow
 * scanner.scan(flow, packet, (pattern, end) -> System.out.println(pattern + " ends at " + end));
 * scanner.finish(flow, listener);            // settles $, \z and \b
 * }</pre>
 */
public final class PatternSet {
  /** The seed of a compiled set's checksum, which tells it from other checksummed bytes. */
  private static final int MAGIC = 0x57505354;

  private static final int VERSION = 1;
  private static final int STATE_VERSION = 1;

  final PackedSet packed;
  final Program program;

  /**
   * The checksum of the set's bytes. It seeds its states' checksums, so no other set takes them.
   */
  private final int fingerprint;

  private PatternSet(PackedSet packed, int fingerprint) {
    this.packed = packed;
    this.program = packed.program();
    this.fingerprint = fingerprint;
  }

  public static PatternSet compile(List<Pattern> patterns) {
    return compile(patterns, CompileOptions.defaults());
  }

  /**
   * Compiles patterns. The same patterns and options always give the same bytes.
   *
   * @throws PatternException for the first pattern that fails its {@link Pattern#check}
   * @throws LayoutException if the patterns do not fit the budget or the layout of the options
   */
  public static PatternSet compile(List<Pattern> patterns, CompileOptions options) {
    PackedSet packed = pack(blueprint(patterns), options);
    return new PatternSet(packed, written(packed).checksum());
  }

  static Blueprint blueprint(List<Pattern> patterns) {
    Planner planner = new Planner();
    patterns.forEach(pattern -> pattern.addTo(planner));
    return planner.finish();
  }

  private static PackedSet pack(Blueprint blueprint, CompileOptions options) {
    String layout = options.layout().label();
    LayoutChoice choice = new LayoutChoice(blueprint, layout, options.memoryBudget());
    try {
      return choice.fastest().orElseThrow(() -> new LayoutException(options, choice.leastBytes()));
    } catch (TooLargeException fault) {
      throw new LayoutException(
          "the rules are too large for layout " + layout + ": " + fault.getMessage());
    }
  }

  /**
   * Opens what {@link #toBytes} gave, in this release or an earlier one.
   *
   * @throws CorruptDataException if the bytes are anything else
   */
  public static PatternSet fromBytes(byte[] bytes) {
    try {
      Input in = versioned(bytes, MAGIC, VERSION);
      return new PatternSet(PackedSet.read(in), in.checksum(MAGIC));
    } catch (FormatException fault) {
      throw new CorruptDataException("cannot open the compiled pattern set: " + fault.getMessage());
    }
  }

  public byte[] toBytes() {
    return written(packed).seal(MAGIC);
  }

  private static Output written(PackedSet packed) {
    Output out = new Output();
    out.number(VERSION);
    packed.write(out);
    return out;
  }

  /** The bytes that all its tables hold, filters included. */
  public long sizeInBytes() {
    return program.sizeInBytes();
  }

  public Scanner newScanner() {
    return new Scanner(this);
  }

  /** The state of a stream that has not begun. */
  public ScanState newState() {
    return new ScanState(this, new Flow(program));
  }

  /**
   * The state of a stream that this set joins after {@code position} bytes. Matches that begin from
   * there on are found, with ends counted from the stream's true start.
   *
   * @param previousByte the byte before that place, for {@code \b} and {@code ^}
   */
  public ScanState newStateAt(long position, int previousByte) {
    if (position < 0) {
      throw new IllegalArgumentException("a position cannot be negative: " + position);
    }
    return position == 0
        ? newState()
        : new ScanState(this, Flow.joining(program, position, previousByte));
  }

  /**
   * Opens what {@link ScanState#toBytes} gave for this set.
   *
   * @throws CorruptDataException if the bytes are anything else
   */
  public ScanState restoreState(byte[] bytes) {
    try {
      return new ScanState(this, Flow.read(program, versioned(bytes, fingerprint, STATE_VERSION)));
    } catch (FormatException fault) {
      throw new CorruptDataException(
          "the scan state is damaged or belongs to another pattern set: " + fault.getMessage());
    }
  }

  byte[] store(Flow flow) {
    Output out = new Output();
    out.number(STATE_VERSION);
    flow.write(out);
    return out.seal(fingerprint);
  }

  private static Input versioned(byte[] bytes, int seed, int known) {
    Input in = Input.open(bytes, seed);
    int version = in.integer();
    if (version != known) {
      throw new FormatException(
          "it has format version " + version + ", and this release reads up to " + known);
    }
    return in;
  }
}
