package io.weir.traffic.app;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** What the parsers of one thread share, and where they report on the packet in hand. */
public final class ParseContext {
  /** Bounds a body when the user sets no limit. */
  private static final int LARGEST_BODY = 64 << 20;

  /** What follows when a parser's protocol ends. */
  public enum Sequel {
    ANOTHER_PROTOCOL,
    CIPHERTEXT
  }

  private final int bodyLimit;
  private final Consumer<String> onLimit;
  private final List<Progress> progress = new ArrayList<>();
  private @Nullable Inflater inflater;
  private @Nullable Sequel sequel;
  private long nextId;

  /** The direction that is being fed, and what turns an index into a position in its stream. */
  private boolean feedsServer;

  private long shift;
  private long position = -1;

  public ParseContext(int bodyLimit, Consumer<String> onLimit) {
    this.bodyLimit = bodyLimit == 0 ? LARGEST_BODY : Math.min(bodyLimit, LARGEST_BODY);
    this.onLimit = onLimit;
  }

  /** Turns to a packet of a session that has had so many transactions. */
  public void begin(long transactions) {
    nextId = transactions;
    position = -1;
    if (!progress.isEmpty()) {
      progress.clear();
    }
  }

  /** The parser is about to be fed an array in which index 0 has this position in the stream. */
  public void feeding(boolean toServer, long positionOfIndexZero) {
    feedsServer = toServer;
    shift = positionOfIndexZero;
  }

  /** The parser has read up to an index of the array that it is being fed. */
  public void passed(int index) {
    position = shift + index;
  }

  public long transactions() {
    return nextId;
  }

  public long newId() {
    return nextId++;
  }

  public List<Progress> progress() {
    return progress;
  }

  /** Reports fields that became ready. All that a packet does to a direction becomes one report. */
  @SuppressWarnings("ReferenceEquality")
  public void announce(Transaction transaction, boolean toServer, long fresh, boolean isLast) {
    long at = toServer == feedsServer ? position : -1;
    int last = progress.size() - 1;
    while (last >= 0 && progress.get(last).toServer() != toServer) {
      last--;
    }
    if (last >= 0 && progress.get(last).transaction() == transaction) {
      long all = fresh | progress.get(last).fresh();
      progress.set(last, new Progress(transaction, toServer, all, isLast, at));
    } else {
      progress.add(new Progress(transaction, toServer, fresh, isLast, at));
    }
  }

  public void count(Limit limit) {
    onLimit.accept(limit.label());
  }

  public int bodyLimit() {
    return bodyLimit;
  }

  /** For raw deflate data, and reset. */
  public Inflater inflater() {
    if (inflater == null) {
      inflater = new Inflater(true);
    }
    inflater.reset();
    return inflater;
  }

  /** The parser that is being fed has come to the end of its protocol. */
  public void leave(Sequel next) {
    sequel = next;
  }

  public boolean isLeaving() {
    return sequel != null;
  }

  /** The parser has been fed; gives what {@link #leave} was told, if anything. */
  public @Nullable Sequel fed() {
    position = -1;
    Sequel taken = sequel;
    sequel = null;
    return taken;
  }
}
