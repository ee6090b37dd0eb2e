package io.weir.traffic.flow;

import static io.weir.traffic.bytes.Bytes.i32;
import static io.weir.traffic.bytes.Bytes.u24;
import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Guess;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.dns.DnsStream;
import io.weir.traffic.http.HttpParser;
import io.weir.traffic.http.StartLines;
import io.weir.traffic.packet.Route;
import io.weir.traffic.text.CommandParser;
import io.weir.traffic.text.SshParser;
import io.weir.traffic.tls.TlsParser;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The table of application protocols: how each is recognised, and what parses it. */
final class Protocols {
  private static final int DATAGRAM_HEADER = 80;

  /** What a stream's first bytes say of one protocol. */
  @FunctionalInterface
  private interface Probe {
    Guess guess(Slice first, Route route);
  }

  private record Entry(AppProtocol protocol, Probe probe) {}

  /** A protocol, {@code UNKNOWN} while more bytes are needed or {@code OTHER}, and who speaks. */
  record Verdict(AppProtocol protocol, Guess speaker) {}

  private static final String[] FIRST_FTP_COMMANDS = {
    "user ", "pass ", "port ", "feat", "auth tls", "auth ssl", "opts ", "syst\r\n"
  };

  /** In the order in which they are tried. */
  private static final List<Entry> TABLE =
      List.of(
          new Entry(AppProtocol.TLS, (first, route) -> TlsParser.guess(first)),
          new Entry(AppProtocol.SSH, starts(Guess.EITHER, "ssh-")),
          new Entry(AppProtocol.HTTP2, starts(Guess.CLIENT, "pri * http/2.0\r\n")),
          new Entry(AppProtocol.SMTP, starts(Guess.CLIENT, "ehlo", "helo", "lhlo ", "mail from:")),
          new Entry(AppProtocol.IMAP, starts(Guess.SERVER, "* ok ")),
          new Entry(AppProtocol.FTP, starts(Guess.CLIENT, FIRST_FTP_COMMANDS)),
          new Entry(AppProtocol.FTP, starts(Guess.SERVER, "220 (")),
          new Entry(AppProtocol.HTTP, (first, route) -> StartLines.guess(first)),
          new Entry(AppProtocol.SMB, (first, route) -> smb(first)),
          new Entry(AppProtocol.DCERPC, (first, route) -> dceRpc(first)),
          new Entry(AppProtocol.DNS, DnsStream::guess));

  private Protocols() {}

  /** The route is that of the bytes. */
  static Verdict recognise(Slice first, Route route) {
    for (Entry entry : TABLE) {
      Guess guess = entry.probe.guess(first, route);
      if (guess != Guess.NO) {
        return new Verdict(guess == Guess.TOO_SHORT ? AppProtocol.UNKNOWN : entry.protocol, guess);
      }
    }
    return new Verdict(AppProtocol.OTHER, Guess.NO);
  }

  /** Null for a protocol that is only recognised. */
  static @Nullable AppParser newParser(AppProtocol protocol) {
    return switch (protocol) {
      case HTTP -> new HttpParser();
      case DNS -> new DnsStream();
      case TLS -> new TlsParser();
      case SSH -> new SshParser();
      case SMTP, FTP, IMAP -> new CommandParser(protocol == AppProtocol.SMTP);
      default -> null;
    };
  }

  static AppParser readParser(AppProtocol protocol, StateReader in) {
    return switch (protocol) {
      case HTTP -> new HttpParser(in);
      case DNS -> new DnsStream(in);
      case TLS -> new TlsParser(in);
      case SSH -> new SshParser(in);
      default -> new CommandParser(in);
    };
  }

  private static Probe starts(Guess speaker, String... lowerCase) {
    return (first, route) -> Guess.byPrefix(first, speaker, lowerCase);
  }

  /** A NetBIOS session message that holds SMB, or the session request that comes before one. */
  private static Guess smb(Slice first) {
    int type = u8(first.data(), first.offset());
    if (type != 0 && type != 0x81) {
      return Guess.NO;
    } else if (first.length() < 8) {
      return Guess.TOO_SHORT;
    } else if (type == 0x81) {
      return i32(first.data(), first.offset() + 1) == 0x4420 ? Guess.CLIENT : Guess.NO;
    }
    boolean isSmb =
        u8(first.data(), first.offset() + 4) >= 0xfc
            && u24(first.data(), first.offset() + 5) == ('S' << 16 | 'M' << 8 | 'B');
    return isSmb ? Guess.EITHER : Guess.NO;
  }

  /** Connectionless DCE/RPC: version 4, a known type, and a body that fits behind the header. */
  static boolean isDceRpcDatagram(Slice payload) {
    byte[] data = payload.data();
    int at = payload.offset();
    if (payload.length() < DATAGRAM_HEADER
        || data[at] != 4
        || u8(data, at + 1) > 10
        || (data[at + 4] & 0xee) != 0) {
      return false;
    }
    int high = data[at + 4] >> 4;
    return (u8(data, at + 74 + high) << 8 | u8(data, at + 75 - high))
        <= payload.length() - DATAGRAM_HEADER;
  }

  private static Guess dceRpc(Slice first) {
    byte[] data = first.data();
    int at = first.offset();
    if (data[at] != 5) {
      return Guess.NO;
    } else if (first.length() < 5) {
      return Guess.TOO_SHORT;
    }
    boolean fits = data[at + 1] == 0 && u8(data, at + 2) <= 20 && (data[at + 4] & 0xee) == 0;
    return fits ? Guess.EITHER : Guess.NO;
  }
}
