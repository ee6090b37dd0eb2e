package io.weir.cli.scan;

import io.weir.cli.scan.Worker.Parcel;
import io.weir.cli.scan.Worker.Placed;
import io.weir.cli.scan.Worker.Share;
import io.weir.rules.RuleSet;
import io.weir.rules.model.InspectOptions;
import io.weir.rules.model.Payload;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Inspects on several threads, with the output of one. Payloads are dealt out in rounds: a flow
 * always to the same worker, standalone records to each in turn. A further thread merges each
 * round's alerts back into the order of its payloads.
 */
final class ParallelInspection implements Inspection {
  private static final int ROUND_BYTES = 1 << 19;

  /** What a payload is charged besides its bytes, so that empty ones fill a round too. */
  private static final int PAYLOAD_BYTES = 128;

  private record Round(List<Worker> workers, int bytes) {}

  private interface Task {
    void run() throws InterruptedException;
  }

  private final Worker[] workers;
  private final Outcomes outcomes;
  private final List<Thread> threads = new ArrayList<>();
  private final BlockingQueue<Round> rounds = new LinkedBlockingQueue<>();
  private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();

  /** The bytes that may be read and not yet printed, and how many of them are free. */
  private final int window;

  private final Semaphore room;

  private final @Nullable Share[] shares;
  private int payloads;
  private long bytes;
  private int turn;

  ParallelInspection(RuleSet rules, InspectOptions options, Outcomes outcomes, int count) {
    this.outcomes = outcomes;
    window =
        (int)
            Math.min(
                (2L * count + 4) * ROUND_BYTES,
                Math.min(Runtime.getRuntime().maxMemory() / 8, 1 << 28));
    room = new Semaphore(window);
    workers = new Worker[count];
    shares = new Share[count];
    for (int i = 0; i < count; i++) {
      workers[i] = new Worker(rules, options, outcomes);
      start("scan-" + i, workers[i]::run);
    }
    start("print", this::print);
  }

  private void start(String name, Task task) {
    Runnable guarded =
        () -> {
          try {
            task.run();
          } catch (InterruptedException | RuntimeException | Error e) {
            if (failure.compareAndSet(null, e)) {
              room.release(window);
            }
          }
        };
    Thread thread = new Thread(guarded, name);
    thread.setDaemon(true);
    threads.add(thread);
    thread.start();
  }

  @Override
  public void add(Payload payload) {
    int worker =
        payload.kind() == Payload.Kind.RECORD
            ? turn
            : Math.floorMod(payload.flow().hashCode(), workers.length);
    Share share = shares[worker];
    if (share == null) {
      share = new Share();
      shares[worker] = share;
    }
    share.add(payload, payloads++);
    bytes += payload.length() + PAYLOAD_BYTES;
    if (bytes >= ROUND_BYTES) {
      flush();
    }
  }

  @Override
  public void flush() {
    if (payloads == 0) {
      return;
    }
    int charge = (int) Math.min(bytes, window);
    acquire(charge);
    List<Worker> busy = new ArrayList<>();
    for (int i = 0; i < workers.length; i++) {
      Share share = shares[i];
      if (share != null) {
        workers[i].shares.add(share);
        busy.add(workers[i]);
        shares[i] = null;
      }
    }
    rounds.add(new Round(busy, charge));
    if (charge == window) {
      // A huge record is done with before the next is read.
      acquire(window);
      room.release(window);
    }
    payloads = 0;
    bytes = 0;
    turn = (turn + 1) % workers.length;
  }

  @Override
  public void finish() {
    flush();
    acquire(window);
    room.release(window);
  }

  @Override
  public void close() {
    threads.forEach(Thread::interrupt);
  }

  private void acquire(int permits) {
    room.acquireUninterruptibly(permits);
    Throwable failed = failure.get();
    if (failed instanceof Error error) {
      throw error;
    } else if (failed != null) {
      throw failed instanceof RuntimeException known ? known : new IllegalStateException(failed);
    }
  }

  private void print() throws InterruptedException {
    while (!Thread.currentThread().isInterrupted()) {
      Round round = rounds.take();
      PriorityQueue<Feed> feeds =
          new PriorityQueue<>(Comparator.comparingInt(feed -> feed.head().place()));
      for (Worker worker : round.workers) {
        Feed feed = new Feed(worker);
        if (feed.advance()) {
          feeds.add(feed);
        }
      }
      for (Feed feed = feeds.poll(); feed != null; feed = feeds.poll()) {
        feed.head().passTo(outcomes);
        if (feed.advance()) {
          feeds.add(feed);
        }
      }
      if (rounds.isEmpty()) {
        outcomes.flush();
      }
      room.release(round.bytes);
    }
  }

  /** One worker's alerts for one round. */
  private static final class Feed {
    private final Worker worker;
    private Parcel parcel = new Parcel(List.of(), false);
    private int at;

    Feed(Worker worker) {
      this.worker = worker;
    }

    boolean advance() throws InterruptedException {
      at++;
      while (at >= parcel.alerts().size() && !parcel.last()) {
        parcel = worker.parcels.take();
        at = 0;
      }
      return at < parcel.alerts().size();
    }

    Placed head() {
      return parcel.alerts().get(at);
    }
  }
}
