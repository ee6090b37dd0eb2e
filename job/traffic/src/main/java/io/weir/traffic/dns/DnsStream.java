package io.weir.traffic.dns;

import static io.weir.traffic.bytes.Bytes.u16;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.Guess;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.packet.Route;

/** DNS over TCP: each message follows two bytes that give its length. */
public final class DnsStream implements AppParser {
  private static final int PREFIX = 2;

  /** The header, the longest name, and its type and class. */
  private static final int LONGEST_QUESTION = DnsMessage.HEADER + 255 + 4;

  private final Buffer query;
  private final Buffer response;

  public DnsStream() {
    query = new Buffer();
    response = new Buffer();
  }

  public DnsStream(StateReader in) {
    query = in.buffer();
    response = in.buffer();
  }

  @Override
  public void writeTo(StateWriter out) {
    out.bytes(query.slice()).bytes(response.slice());
  }

  /** As {@link DnsMessage#guess}, but looks no further than the question. */
  public static Guess guess(Slice first, Route route) {
    if (first.length() < PREFIX + DnsMessage.HEADER) {
      return Guess.TOO_SHORT;
    }
    int length = u16(first.data(), first.offset());
    int needed = Math.min(length, LONGEST_QUESTION);
    Slice message =
        new Slice(first.data(), first.offset() + PREFIX, Math.min(needed, first.length() - PREFIX));
    if (!DnsMessage.hasPlausibleHeader(message, length)) {
      return Guess.NO;
    } else if (DnsMessage.isOnItsPort(route) || DnsMessage.hasOneSoundQuestion(message)) {
      return DnsMessage.speaker(message);
    }
    return message.length() < needed ? Guess.TOO_SHORT : Guess.NO;
  }

  @Override
  public int feed(boolean toServer, byte[] data, int from, int to, ParseContext context) {
    Buffer begun = toServer ? query : response;
    for (int at = from; at < to; ) {
      at = begun.fill(PREFIX, data, at, to);
      if (begun.size() >= PREFIX) {
        int whole = PREFIX + u16(begun.slice().data(), 0);
        at = begun.fill(whole, data, at, to);
        if (begun.size() == whole) {
          context.passed(at);
          end(toServer, context);
        }
      }
    }
    return to;
  }

  /** Messages mostly begin where segments do, so the bytes after a gap are taken for a new one. */
  @Override
  public void gap(boolean toServer, long missing, ParseContext context) {
    end(toServer, context);
  }

  @Override
  public void end(boolean toServer, ParseContext context) {
    Slice begun = (toServer ? query : response).take();
    if (begun.length() > PREFIX) {
      DnsMessage.announce(Slice.between(begun.data(), PREFIX, begun.end()), toServer, context);
    }
  }
}
