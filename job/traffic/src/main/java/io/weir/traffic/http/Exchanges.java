package io.weir.traffic.http;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import java.util.ArrayDeque;

/** The requests that wait for their responses, oldest first. */
final class Exchanges {
  static final int MOST_WAITING = 256;
  static final int MOST_BYTES = 1 << 18;

  private record Waiting(long id, Head head) {}

  private final ArrayDeque<Waiting> waiting = new ArrayDeque<>(2);
  private int bytes;

  static Exchanges read(StateReader in) {
    Exchanges exchanges = new Exchanges();
    for (int count = in.integer(); count > 0; count--) {
      exchanges.add(in.number(), new Head(Slice.of(in.bytes())));
    }
    return exchanges;
  }

  void writeTo(StateWriter out) {
    out.number(waiting.size());
    waiting.forEach(each -> out.number(each.id).bytes(each.head.bytes()));
  }

  private void add(long id, Head head) {
    waiting.add(new Waiting(id, head));
    bytes += head.bytes().length();
  }

  /** Notes a request whose line has been read. */
  void open(Message request, ParseContext context) {
    add(request.id(), request.head);
    while (waiting.size() > MOST_WAITING || bytes > MOST_BYTES) {
      context.count(Limit.HTTP_PIPELINE_LIMIT);
      bytes -= waiting.removeFirst().head.bytes().length();
    }
  }

  /** Notes the headers of the last request, unless it has been answered already. */
  void update(Message request, ParseContext context) {
    if (!waiting.isEmpty() && waiting.getLast().id == request.id()) {
      bytes -= waiting.removeLast().head.bytes().length();
      open(request, context);
    }
  }

  /** Begins the response to the oldest request, or one that stands alone if there is none. */
  Message answer(ParseContext context) {
    Waiting oldest = waiting.poll();
    if (oldest == null) {
      return new Message(context.newId(), false, Head.NONE);
    }
    bytes -= oldest.head.bytes().length();
    return new Message(oldest.id, false, oldest.head);
  }

  void clear() {
    waiting.clear();
    bytes = 0;
  }
}
