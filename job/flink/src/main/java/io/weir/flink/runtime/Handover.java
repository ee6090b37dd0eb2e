package io.weir.flink.runtime;

import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import org.apache.flink.core.io.InputStatus;
import org.jspecify.annotations.Nullable;

/** Passes records from a thread of their own to a source reader, which must never block. */
public final class Handover<T> {
  private final BlockingQueue<T> queue;
  private CompletableFuture<Void> available = new CompletableFuture<>();
  private volatile boolean ended;
  private volatile @Nullable Throwable failure;

  /** A handover that holds up its sender when this many records wait. */
  public Handover(int capacity) {
    queue = new ArrayBlockingQueue<>(capacity);
  }

  /** Adds a record, waiting for room. */
  public void put(T record) throws InterruptedException {
    queue.put(record);
    wake();
  }

  /** Says that no record follows. */
  public void end() {
    ended = true;
    wake();
  }

  /** Fails the reader. */
  public void fail(Throwable cause) {
    failure = cause;
    wake();
  }

  /** Gives the next record, if there is one, to the consumer. */
  public InputStatus poll(Consumer<T> consumer) throws ExecutionException {
    if (failure != null) {
      throw new ExecutionException(failure);
    }
    boolean last = ended;
    T record = queue.poll();
    if (record == null) {
      return last ? InputStatus.END_OF_INPUT : InputStatus.NOTHING_AVAILABLE;
    }
    consumer.accept(record);
    return InputStatus.MORE_AVAILABLE;
  }

  /** Completes when {@link #poll} has something to say. */
  public synchronized CompletableFuture<Void> available() {
    if (available.isDone() && queue.isEmpty() && !ended && failure == null) {
      available = new CompletableFuture<>();
    }
    return available;
  }

  private synchronized void wake() {
    available.complete(null);
  }
}
