package io.weir.flink.control;

import io.weir.flink.runtime.Handover;
import io.weir.flink.runtime.JobOptions;
import io.weir.flink.wire.Contract;
import io.weir.flink.wire.Format;
import io.weir.rules.RuleBook;
import io.weir.rules.RuleSet;
import io.weir.rules.Segment;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Follows the control log on a thread of its own, and turns each update into a broadcast. */
final class RuleCompiler {
  private static final Logger LOG = LoggerFactory.getLogger(RuleCompiler.class);
  private static final byte[] NONE = {};

  /** A broadcast, and the state to checkpoint once it has been sent. */
  record Step(RuleBroadcast broadcast, byte[] state) {}

  private final JobOptions options;
  private final ControlLog log;
  private final Handover<Step> steps;
  private final UpdateAssembly assembly = new UpdateAssembly();
  private final CompilerState state = new CompilerState();

  private RuleBook book;
  private Position position = Position.START;
  private @Nullable RuleSet sent;
  private Map<Long, SharedSegment> sentSegments = Map.of();
  private long broadcasts;
  private boolean ready;

  RuleCompiler(JobOptions options, ControlLog log, Handover<Step> steps) {
    this.options = options;
    this.log = log;
    this.steps = steps;
    this.book = RuleBook.empty(options.loadOptions(), options.compileOptions());
  }

  /** Reaches the rules that the log holds now, from a checkpoint's state or from nothing. */
  void catchUp(byte @Nullable [] saved) throws IOException, InterruptedException {
    long start = System.nanoTime();
    if (saved != null) {
      restore(saved);
    } else {
      History history = History.read(log);
      RuleBook compiled = history.compile(options);
      if (compiled != null) {
        book = compiled;
        position = history.position();
      }
    }
    log.seek(position.resume());
    while (!log.caughtUp()) {
      follow();
    }
    if (!openIfThereAreRules(start)) {
      publish(Statuses.of(StatusOutcome.WAITING, book), Format.AVRO, start);
    }
  }

  private void restore(byte[] saved) throws IOException {
    CompilerState.Restored restored = CompilerState.read(saved, options);
    book = restored.book();
    position = restored.position();
    if (log.endOffset() < position.next()) {
      LOG.warn(
          "{} is not the topic that the checkpoint knew; keeping the checkpoint's rules",
          options.topics.control());
      position = new Position(0, 0, position.updates());
    }
  }

  /** Applies updates as they come, until the thread is interrupted. */
  void keepUp() throws IOException, InterruptedException {
    while (!Thread.interrupted()) {
      follow();
      for (Update late : assembly.overdue(options.partTimeout)) {
        publish(
            Statuses.answer(StatusOutcome.INCOMPLETE, book, late, List.of(late.problem())),
            late.format(),
            System.nanoTime());
      }
      openIfThereAreRules(System.nanoTime());
    }
  }

  boolean ready() {
    return ready;
  }

  private boolean openIfThereAreRules(long start) throws IOException, InterruptedException {
    if (!ready && book.ruleSet().version() > 0) {
      ready = true;
      publish(
          Statuses.listing(book.lostRules(), Statuses.of(StatusOutcome.STARTED, book)),
          Format.AVRO,
          start);
    }
    return ready;
  }

  /** Applies the updates that the next records complete. */
  void follow() throws IOException, InterruptedException {
    for (ControlRecord record : log.poll()) {
      Update update = assembly.add(record);
      if (update != null && update.offset() >= position.next()) {
        long next = update.offset() + 1;
        position = new Position(assembly.resumeOffset(next), next, position.updates() + 1);
        long start = System.nanoTime();
        state.expect(update.change());
        RuleStatus status = apply(update);
        if (log.isMandatory() && status.getOutcome() == StatusOutcome.REJECTED) {
          throw new IllegalStateException(String.join("; ", status.getProblems()));
        }
        publish(status, update.format(), start);
        merge();
      }
    }
  }

  private RuleStatus apply(Update update) {
    if (update.change() == null) {
      return Statuses.answer(StatusOutcome.REJECTED, book, update, List.of(update.problem()));
    }
    RuleBook.Outcome outcome;
    try {
      outcome = book.apply(update.change(), position.updates());
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // Failing the job would meet the same update again at every restart.
      LOG.debug("the update at offset {} could not be compiled", update.offset(), e);
      return Statuses.answer(StatusOutcome.REJECTED, book, update, List.of("cannot compile: " + e));
    }
    if (!outcome.accepted()) {
      return Statuses.answer(StatusOutcome.REJECTED, book, update, outcome.problems());
    }
    book = outcome.book();
    RuleStatus status = Statuses.answer(StatusOutcome.APPLIED, book, update, outcome.problems());
    status.setAdded(outcome.added());
    status.setRemoved(outcome.removed());
    return status;
  }

  @SuppressWarnings("ReferenceEquality") // A book with no merge due returns itself.
  private void merge() throws IOException, InterruptedException {
    RuleBook merged;
    try {
      merged = book.merged();
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      LOG.warn("segments stay unmerged, which costs speed but no match: {}", e.toString());
      return;
    }
    if (merged != book) {
      book = merged;
      publish(null, Format.AVRO, System.nanoTime());
    }
  }

  @SuppressWarnings("ReferenceEquality") // Rule sets are immutable: the same one needs no sending.
  private void publish(@Nullable RuleStatus status, Format format, long start)
      throws IOException, InterruptedException {
    RuleSet rules = book.ruleSet();
    byte[] manifest = rules == sent ? NONE : rules.manifest();
    Map<Long, SharedSegment> segments = new HashMap<>();
    Map<Long, byte[]> fresh = new HashMap<>();
    for (Segment segment : rules.segments()) {
      SharedSegment shared = sentSegments.get(segment.id());
      if (shared == null) {
        shared = SharedSegment.of(segment);
        fresh.put(segment.id(), shared.bytes());
      }
      segments.put(segment.id(), shared);
    }
    sent = rules;
    sentSegments = segments;
    byte[] answer = NONE;
    if (status != null) {
      status.setCompileMillis(TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start));
      status.setBroadcastBytes(
          manifest.length + fresh.values().stream().mapToLong(b -> b.length).sum());
      answer = Contract.STATUS.write(status, format);
    }
    RuleBroadcast broadcast = new RuleBroadcast(++broadcasts, manifest, fresh, ready, answer);
    steps.put(new Step(broadcast, state.write(position, book, segments)));
  }
}
