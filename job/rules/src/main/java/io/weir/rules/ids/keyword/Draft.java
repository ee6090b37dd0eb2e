package io.weir.rules.ids.keyword;

import io.weir.rules.ids.rule.Facts;
import io.weir.rules.ids.rule.Sides;
import io.weir.rules.ids.rule.Tracking;
import io.weir.traffic.app.AppProtocol;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What the options of a rule have said so far. */
final class Draft {
  final Dialect dialect;
  final Description description = new Description();
  final Inspection inspection;
  final List<Predicate<Facts>> conditions = new ArrayList<>();
  final List<Consumer<Facts>> effects = new ArrayList<>();
  final List<AppProtocol> services = new ArrayList<>();

  /** Those that are too slow to repeat when a stored rule is read again. */
  final List<Runnable> checks = new ArrayList<>();

  final Use bits = new Use();
  final Use counters = new Use();

  Sides sides = Sides.BOTH;
  @Nullable Tracking tracking;
  boolean silent;

  /** Whether the rule tests something that only a single packet has. */
  boolean needsPacket;

  boolean needsStream;

  /** Whether it tests how far the stream has come, which changes with each packet. */
  boolean countsStream;

  /** Whether it tests that something has not happened, which later bytes may yet change. */
  boolean testsAbsence;

  /** How many of the conditions test what is the same for all packets of a flow's direction. */
  int routeTests;

  /** How many of the conditions test the application protocol. */
  int protocolTests;

  /** What a rule does with one kind of variable. */
  static final class Use {
    boolean reads;
    boolean writes;

    /** Rules that only write go first, then those that do both, then those that only read. */
    int rank() {
      return writes ? (reads ? 1 : 0) : (reads ? 2 : 3);
    }
  }

  Draft(Dialect dialect) {
    this.dialect = dialect;
    this.inspection = new Inspection(dialect);
  }

  void restrict(Sides wanted, Option option) {
    if (sides != Sides.BOTH && sides != wanted) {
      throw option.bad("the rule asks for both directions, so it can never match");
    }
    sides = wanted;
  }
}
