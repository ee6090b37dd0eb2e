package io.weir.traffic.text;

import static io.weir.traffic.bytes.Bytes.u32;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.mime.Lines;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads both banners, and then the packets' lengths until both sides have switched keys. */
public final class SshParser implements AppParser, Transaction {
  private static final int LONGEST_BANNER = 1024;
  private static final int NEW_KEYS = 21;

  /** The length, the length of the padding, and the message number. */
  private static final int PACKET_HEADER = 6;

  private static final long FIELDS = Field.allOf(AppProtocol.SSH, true);

  private static final class Side {
    Lines lines = new Lines(LONGEST_BANNER);
    Slice banner = Slice.EMPTY;
    Buffer header = new Buffer();

    /** Of the packet in hand. */
    long left;

    boolean hasNewKeys;
  }

  private final Side client = new Side();
  private final Side server = new Side();
  private long id = -1;

  public SshParser() {}

  public SshParser(StateReader in) {
    id = in.number();
    for (Side side : List.of(client, server)) {
      side.lines = new Lines(LONGEST_BANNER, in);
      side.banner = Slice.of(in.bytes());
      side.header = in.buffer();
      side.left = in.number();
      side.hasNewKeys = in.flag();
    }
  }

  @Override
  public void writeTo(StateWriter out) {
    out.number(id);
    for (Side side : List.of(client, server)) {
      side.lines.writeTo(out);
      out.bytes(side.banner).bytes(side.header.slice()).number(side.left).flag(side.hasNewKeys);
    }
  }

  @Override
  public int feed(boolean toServer, byte[] data, int from, int to, ParseContext context) {
    Side side = toServer ? client : server;
    int at = from;
    while (at < to && !side.hasNewKeys) {
      if (side.banner.length() == 0) {
        at = side.lines.read(data, at, to);
        context.passed(at);
        takeBanner(toServer, side.lines.take(), context);
      } else if (side.left > 0) {
        int count = (int) Math.min(side.left, to - at);
        side.left -= count;
        at += count;
      } else {
        at = side.header.fill(PACKET_HEADER, data, at, to);
        if (side.header.size() == PACKET_HEADER) {
          byte[] header = side.header.take().data();
          side.left = Math.max(0, u32(header, 0) - 2);
          side.hasNewKeys = header[5] == NEW_KEYS;
        }
      }
    }
    if (client.hasNewKeys && server.hasNewKeys) {
      context.leave(ParseContext.Sequel.CIPHERTEXT);
      return at;
    }
    return to;
  }

  /** A server may send other lines first. */
  private void takeBanner(boolean toServer, @Nullable Slice line, ParseContext context) {
    if (line != null && line.startsWith("ssh-")) {
      if (line.length() == LONGEST_BANNER) {
        context.count(Limit.SSH_BANNER_LIMIT);
      }
      (toServer ? client : server).banner = Slice.of(Lines.withoutEnd(line).toArray());
      id = id < 0 ? context.newId() : id;
      context.announce(this, toServer, FIELDS, true);
    }
  }

  @Override
  public void gap(boolean toServer, long missing, ParseContext context) {
    end(toServer, context);
    Side side = toServer ? client : server;
    side.left = missing <= side.left ? side.left - missing : Long.MAX_VALUE;
  }

  @Override
  public void end(boolean toServer, ParseContext context) {
    takeBanner(toServer, (toServer ? client : server).lines.takeBegun(), context);
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public AppProtocol protocol() {
    return AppProtocol.SSH;
  }

  @Override
  public long ready(boolean toServer) {
    return (toServer ? client : server).banner.length() == 0 ? 0 : FIELDS;
  }

  @Override
  public List<Slice> values(Field field, boolean toServer) {
    if ((ready(toServer) & field.bit()) == 0) {
      return List.of();
    }
    Slice banner = (toServer ? client : server).banner;
    int dash = Bytes.indexOf(banner.data(), 4, banner.end(), '-');
    if (field == Field.SSH_PROTO) {
      return List.of(Slice.between(banner.data(), 4, dash < 0 ? banner.end() : dash));
    }
    return dash < 0 ? List.of() : List.of(Slice.between(banner.data(), dash + 1, banner.end()));
  }
}
