package io.weir.traffic.tls;

import static io.weir.traffic.bytes.Bytes.u16;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.Guess;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;

/** Reads a TLS connection up to its first application data after both hellos. */
public final class TlsParser implements AppParser {
  private final Handshake handshake;
  private final RecordReader client;
  private final RecordReader server;

  public TlsParser() {
    handshake = new Handshake();
    client = new RecordReader(true, handshake);
    server = new RecordReader(false, handshake);
  }

  public TlsParser(StateReader in) {
    handshake = Handshake.read(in);
    client = new RecordReader(true, handshake, in);
    server = new RecordReader(false, handshake, in);
  }

  /** A stream is TLS if it begins with a record's header, or with a hello of SSL 2. */
  public static Guess guess(Slice first) {
    byte[] data = first.data();
    int at = first.offset();
    int type = u8(data, at);
    if (type < RecordReader.CHANGE_CIPHER_SPEC
        || (type > RecordReader.APPLICATION_DATA && type < 0x80)) {
      return Guess.NO;
    } else if (first.length() < 6) {
      return Guess.TOO_SHORT;
    } else if (type >= 0x80) {
      int version = u16(data, at + 3);
      boolean isHello =
          data[at + 2] == 1 && (version == 2 || (version >= 0x300 && version <= 0x303));
      return isHello ? Guess.CLIENT : Guess.NO;
    } else if (data[at + 1] != 3 || u8(data, at + 2) > 4) {
      return Guess.NO;
    }
    int message = type == RecordReader.HANDSHAKE ? data[at + 5] : 0;
    return message == 1 ? Guess.CLIENT : message == 2 ? Guess.SERVER : Guess.EITHER;
  }

  @Override
  public void writeTo(StateWriter out) {
    handshake.writeTo(out);
    client.writeTo(out);
    server.writeTo(out);
  }

  @Override
  public int feed(boolean toServer, byte[] data, int from, int to, ParseContext context) {
    return (toServer ? client : server).feed(data, from, to, context);
  }

  @Override
  public void gap(boolean toServer, long missing, ParseContext context) {
    (toServer ? client : server).gap(missing, context);
  }

  @Override
  public void end(boolean toServer, ParseContext context) {
    (toServer ? client : server).abandon(context);
  }
}
