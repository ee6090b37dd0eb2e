package io.weir.traffic.http;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.mime.Lines;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts one direction of a connection into messages. */
final class MessageReader {
  static final int LONGEST_HEAD = 1 << 17;

  private enum State {
    /**
     * Lines that begin no message are the body of the one that is open, or of one without a head.
     */
    BETWEEN,
    HEADERS,
    SIZED_BODY,
    BODY_TO_THE_END,
    CHUNK_SIZE,
    CHUNK,
    TRAILERS
  }

  private final boolean isRequest;
  private final Exchanges exchanges;
  private final Lines lines;

  /** The head while it is read, and then the body. */
  private final Buffer gathered;

  private State state = State.BETWEEN;

  /** Null between messages, and for the part of a body that is beyond the limit. */
  private @Nullable Message message;

  private long remaining;

  /** Whether a limit has been counted for the head, the body or the trailers in hand. */
  private boolean isCounted;

  /** Whether no line has been read since the start, so that any is taken for a request. */
  private boolean isFirst = true;

  MessageReader(boolean isRequest, Exchanges exchanges) {
    this.isRequest = isRequest;
    this.exchanges = exchanges;
    lines = new Lines(LONGEST_HEAD);
    gathered = new Buffer();
  }

  MessageReader(boolean isRequest, Exchanges exchanges, StateReader in) {
    this.isRequest = isRequest;
    this.exchanges = exchanges;
    lines = new Lines(LONGEST_HEAD, in);
    gathered = in.buffer();
    state = in.choice(State.values());
    message = in.flag() ? Message.read(isRequest, in) : null;
    remaining = in.number();
    isCounted = in.flag();
    isFirst = in.flag();
  }

  void writeTo(StateWriter out) {
    lines.writeTo(out);
    out.bytes(gathered.slice()).choice(state).flag(message != null);
    if (message != null) {
      message.writeTo(out);
    }
    out.number(remaining).flag(isCounted).flag(isFirst);
  }

  int feed(byte[] data, int from, int to, ParseContext context) {
    int at = from;
    while (at < to && !context.isLeaving()) {
      if (state == State.SIZED_BODY || state == State.CHUNK || state == State.BODY_TO_THE_END) {
        at = readBody(data, at, to, context);
        continue;
      }
      at = lines.read(data, at, to);
      Slice line = lines.take();
      if (line != null) {
        context.passed(at);
        takeLine(line, to - at, context);
      }
    }
    return at;
  }

  private void takeLine(Slice line, int following, ParseContext context) {
    switch (state) {
      case HEADERS -> headerLine(line, context);
      case CHUNK_SIZE -> chunkLine(line, following, context);
      case TRAILERS -> trailerLine(line, following, context);
      default -> lineBetween(line, following, context);
    }
  }

  private void lineBetween(Slice line, int following, ParseContext context) {
    Slice text = line.trim();
    int start = isRequest ? StartLines.findRequest(line) : StartLines.findResponse(line);
    if (start < 0 && isFirst && isRequest && text.length() > 0) {
      start = text.offset();
    }
    isFirst &= text.length() == 0;
    if (start < 0 || start > text.offset()) {
      stray(start < 0 ? line : Slice.between(line.data(), line.offset(), start), context);
    }
    if (start >= 0) {
      complete(context);
      begin(Slice.between(line.data(), start, line.end()), following, context);
    }
  }

  private void stray(Slice bytes, ParseContext context) {
    if (message == null && !isCounted && bytes.trim().length() > 0) {
      context.count(Limit.HTTP_MALFORMED);
      message = new Message(context.newId(), isRequest, Head.NONE);
    }
    keep(bytes.data(), bytes.offset(), bytes.end(), context);
  }

  private void begin(Slice line, int following, ParseContext context) {
    gathered.reserve(line.length() + Math.min(following, 512));
    Head head = new Head(gathered.append(line).slice());
    long status = isRequest ? -1 : head.status();
    boolean isInterim = status >= 100 && status < 200 && status != 101;
    message =
        isRequest || isInterim
            ? new Message(context.newId(), isRequest, Head.NONE)
            : exchanges.answer(context);
    message.head = head;
    message.reach(Message.Stage.LINE, context);
    if (isRequest) {
      exchanges.open(message, context);
    }
    state = State.HEADERS;
    if (line.length() >= LONGEST_HEAD) {
      countOnce(Limit.HTTP_HEAD_LIMIT, context);
    }
  }

  private void headerLine(Slice line, ParseContext context) {
    if (line.length() <= 2 && Lines.withoutEnd(line).length() == 0) {
      gathered.append(line);
      frame(endHead(context), context);
    } else if (gathered.size() + line.length() <= LONGEST_HEAD) {
      gathered.append(line);
    } else {
      countOnce(Limit.HTTP_HEAD_LIMIT, context);
    }
  }

  private Message endHead(ParseContext context) {
    Message open = Objects.requireNonNull(message);
    open.head = new Head(gathered.take());
    if (open.head.headers().isCutShort()) {
      countOnce(Limit.HTTP_HEAD_LIMIT, context);
    }
    isCounted = false;
    open.reach(Message.Stage.HEADERS, context);
    if (isRequest) {
      exchanges.update(open, context);
    }
    return open;
  }

  /** Finds how the body is delimited, as section 6.3 of RFC 9112 has it. */
  private void frame(Message open, ParseContext context) {
    Head head = open.head;
    Slice coding = head.headers().get("transfer-encoding");
    Slice length = head.headers().get("content-length");
    long status = isRequest ? -1 : head.status();
    remaining = length == null ? -1 : Head.number(length, 10);
    if (status == 101 || (status / 100 == 2 && open.request.first.is("connect"))) {
      complete(context);
      context.leave(ParseContext.Sequel.ANOTHER_PROTOCOL);
    } else if (status / 100 == 1
        || status == 204
        || status == 304
        || open.request.first.is("head")) {
      complete(context);
    } else if (coding != null && coding.after("chunked") >= 0) {
      state = State.CHUNK_SIZE;
    } else if (remaining > 0) {
      state = State.SIZED_BODY;
    } else if (remaining < 0 && !isRequest) {
      state = State.BODY_TO_THE_END;
    } else if (remaining < 0 && (head.first.is("post") || head.first.is("put"))) {
      state = State.BETWEEN;
    } else {
      complete(context);
    }
  }

  private int readBody(byte[] data, int from, int to, ParseContext context) {
    boolean isSized = state != State.BODY_TO_THE_END;
    int stop = isSized ? from + (int) Math.min(remaining, to - from) : to;
    remaining -= isSized ? stop - from : 0;
    boolean isLast = state == State.SIZED_BODY && remaining == 0;
    context.passed((int) Math.min(stop, from + 1L + context.bodyLimit() - gathered.size()));
    if (isLast && message != null && gathered.size() == 0 && stop - from <= context.bodyLimit()) {
      message.complete(Slice.between(data, from, stop), context);
      message = null;
    } else if (message != null) {
      long expected = state == State.SIZED_BODY ? remaining + stop - from : stop - from;
      gathered.reserve((int) Math.min(expected, gathered.size() == 0 ? 1 << 14 : 0));
      keep(data, from, stop, context);
    }
    if (isLast) {
      complete(context);
    } else if (state == State.CHUNK && remaining == 0) {
      state = State.CHUNK_SIZE;
    }
    return stop;
  }

  private void keep(byte[] data, int from, int to, ParseContext context) {
    if (message != null && gathered.fill(context.bodyLimit(), data, from, to) < to) {
      countOnce(Limit.BODY_LIMIT, context);
      message.complete(gathered.take(), context);
      message = null;
    }
  }

  private void chunkLine(Slice line, int following, ParseContext context) {
    remaining = Head.number(line, 16);
    if (remaining >= 0) {
      state = remaining == 0 ? State.TRAILERS : State.CHUNK;
      isCounted &= remaining > 0;
    } else if (line.trim().length() > 0) {
      context.count(Limit.HTTP_MALFORMED);
      state = State.BETWEEN;
      lineBetween(line, following, context);
    }
  }

  private void trailerLine(Slice line, int following, ParseContext context) {
    if (line.trim().length() == 0) {
      complete(context);
    } else if ((isRequest ? StartLines.findRequest(line) : StartLines.findResponse(line)) >= 0) {
      lineBetween(line, following, context);
    } else {
      countOnce(Limit.HTTP_TRAILERS, context);
    }
  }

  private void complete(ParseContext context) {
    if (message != null) {
      message.complete(gathered.take(), context);
      message = null;
    }
    state = State.BETWEEN;
    isCounted = false;
  }

  private void countOnce(Limit limit, ParseContext context) {
    if (!isCounted) {
      isCounted = true;
      context.count(limit);
    }
  }

  /**
   * A body goes on after a gap that lies within it. After any other, the next message is sought.
   */
  void gap(long missing, ParseContext context) {
    if (state != State.BODY_TO_THE_END) {
      if ((state == State.SIZED_BODY || state == State.CHUNK) && missing < remaining) {
        remaining -= missing;
      } else {
        end(context);
      }
    }
    isFirst = false;
  }

  void end(ParseContext context) {
    Slice begun = lines.takeBegun();
    if (begun.length() > 0) {
      takeLine(begun, 0, context);
    }
    if (state == State.HEADERS) {
      endHead(context);
    }
    complete(context);
  }
}
