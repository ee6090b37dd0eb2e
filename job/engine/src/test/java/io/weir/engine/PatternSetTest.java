package io.weir.engine;

import static io.weir.engine.Scans.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class PatternSetTest {
  private static final List<Pattern> PATTERNS =
      List.of(
          Pattern.regex(1, "user=\\w+;"),
          Pattern.literal(2, "/etc/passwd"),
          Pattern.regex(3, "done\\b"),
          Pattern.regex(4, "user.{40}"),
          Pattern.regex(5, "\\d\\d"),
          Pattern.regex(6, "etc.{0,30}d.{9}\\b"),
          Pattern.regex(7, "cat(?= /)"));

  private final PatternSet set = PatternSet.compile(PATTERNS);
  private final Scanner scanner = set.newScanner();
  private final Scans found = new Scans();

  @Test
  void matchSpanningTwoPacketsIsFoundAndTheEndSettlesABoundary() {
    ScanState flow = set.newState();
    scanner.scan(flow, bytes("user=ro"), found);
    scanner.scan(flow, bytes("ot; done"), found);
    assertThat(found.matches).containsExactly(new Match(1, 10));
    scanner.finish(flow, found);
    assertThat(found.matches).containsExactly(new Match(1, 10), new Match(3, 15));
    assertThat(flow.position()).isZero();
  }

  @Test
  void offsetsGoPastFourGigabytes() {
    ScanState flow = set.newStateAt(5_000_000_000L, ' ');
    scanner.scan(flow, bytes("user="), found);
    scanner.scan(set.restoreState(flow.toBytes()), bytes("x;"), found);
    assertThat(found.matches).containsExactly(new Match(1, 5_000_000_007L));
  }

  @Test
  void aBatchEntryOfManyBlocksIsScannedInItsTurn() {
    byte[] large = bytes("1" + "-".repeat(2_000_000) + "2");
    ScanState flow = set.newState();
    Batch batch = new Batch();
    batch.add(flow, large, 0, 1, found);
    batch.add(flow, large, 0, large.length, found);
    batch.add(flow, large, 0, 1, found);
    scanner.scan(batch);
    assertThat(found.matches).containsExactly(new Match(5, 2), new Match(5, large.length + 2));
  }

  @Test
  void anEmptySetMatchesNothing() {
    assertThat(Scans.whole(PatternSet.compile(List.of()), bytes("anything")).sorted()).isEmpty();
  }

  @Test
  void theSamePatternsCompileToTheSameBytes() {
    assertThat(PatternSet.compile(PATTERNS).toBytes()).isEqualTo(set.toBytes());
  }

  @Test
  void aStateOpensInACopyOfItsSetAndInNoOther() {
    ScanState flow = set.newState();
    scanner.scan(flow, bytes("user=ro"), found);
    PatternSet copy = PatternSet.fromBytes(set.toBytes());
    copy.newScanner().scan(copy.restoreState(flow.toBytes()), bytes("ot;"), found);
    assertThat(found.matches).containsExactly(new Match(1, 10));
    PatternSet other = PatternSet.compile(PATTERNS.subList(0, 2));
    assertThatExceptionOfType(CorruptDataException.class)
        .isThrownBy(() -> other.restoreState(flow.toBytes()));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> other.newScanner().scan(flow, bytes("x"), found));
  }

  @Test
  void aChangedOrMissingByteIsNoticed() {
    byte[] stored = set.toBytes();
    for (int at = 0; at < stored.length; at += 37) {
      byte[] changed = stored.clone();
      changed[at] ^= 4;
      for (byte[] damaged : List.of(changed, Arrays.copyOf(stored, at))) {
        assertThatExceptionOfType(CorruptDataException.class)
            .isThrownBy(() -> PatternSet.fromBytes(damaged));
      }
    }
  }

  @Test
  void scanningAllocatesNothingForEachByteOrMatch() {

    PatternSet everyWay =
        PatternSet.compile(
            List.of(
                Pattern.literal(0, "more words"),
                Pattern.regex(1, "\\d\\d"),
                Pattern.regex(2, "=.{40}"),
                Pattern.regex(3, "\\d{4}.{0,9}\\d.{9}\\b"),
                Pattern.regex(4, "\\d(?=;)")));
    Scanner own = everyWay.newScanner();
    ScanState flow = everyWay.newState();
    byte[] input = bytes("id=123456; and 7 more words ".repeat(20_000));
    long[] count = {0};
    MatchListener counter = (pattern, end) -> count[0]++;
    own.scan(flow, input, counter);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    // The trials of the vector filter allocate, for a while, in a process that has scanned a lot.
    long allocated = Long.MAX_VALUE;
    for (int pass = 0; pass < 1000 && allocated >= 10_000; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      own.scan(flow, input, counter);
      allocated = threads.getCurrentThreadAllocatedBytes() - before;
    }
    assertThat(allocated).isLessThan(10_000);
    assertThat(count[0]).isGreaterThan(200_000);
  }
}
