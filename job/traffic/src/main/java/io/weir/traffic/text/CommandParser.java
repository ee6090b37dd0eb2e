package io.weir.traffic.text;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.mime.Lines;

/** Follows the client of SMTP, FTP or IMAP: to where it switches to TLS, and through its mails. */
public final class CommandParser implements AppParser {
  private static final int LONGEST_LINE = 4096;
  private static final int TLS_HANDSHAKE = 0x16;

  private final boolean carriesMail;
  private final Lines lines;
  private final Buffer mail;
  private boolean isInData;
  private boolean isBeyondLimit;
  private boolean hasAskedForTls;

  /** Whether the last line was too long to come in one part, and goes on. */
  private boolean isInLine;

  /** Of a BDAT command. */
  private long chunkLeft;

  private boolean isLastChunk;

  public CommandParser(boolean carriesMail) {
    this.carriesMail = carriesMail;
    lines = new Lines(LONGEST_LINE);
    mail = new Buffer();
  }

  public CommandParser(StateReader in) {
    carriesMail = in.flag();
    lines = new Lines(LONGEST_LINE, in);
    mail = in.buffer();
    isInData = in.flag();
    isBeyondLimit = in.flag();
    hasAskedForTls = in.flag();
    chunkLeft = in.number();
    isLastChunk = in.flag();
    isInLine = in.flag();
  }

  @Override
  public void writeTo(StateWriter out) {
    lines.writeTo(out.flag(carriesMail));
    out.bytes(mail.slice()).flag(isInData).flag(isBeyondLimit).flag(hasAskedForTls);
    out.number(chunkLeft).flag(isLastChunk).flag(isInLine);
  }

  @Override
  public int feed(boolean toServer, byte[] data, int from, int to, ParseContext context) {
    for (int at = from; toServer && at < to; ) {
      if (hasAskedForTls && lines.isEmpty() && (data[at] == TLS_HANDSHAKE || data[at] < 0)) {
        context.leave(ParseContext.Sequel.ANOTHER_PROTOCOL);
        return at;
      } else if (chunkLeft > 0) {
        at = readChunk(data, at, to, context);
        continue;
      }
      at = lines.read(data, at, to);
      context.passed(at);
      Slice line = lines.take();
      if (line != null && isInData) {
        dataLine(line, context);
      } else if (line != null && !isInLine) {
        command(line.trim(), context);
      }
      isInLine = line == null ? isInLine : line.data()[line.end() - 1] != '\n';
    }
    return to;
  }

  private void command(Slice line, ParseContext context) {
    hasAskedForTls =
        (carriesMail ? line.is("starttls") : line.after("starttls") == line.end())
            || line.startsWith("auth tls")
            || line.startsWith("auth ssl");
    if (carriesMail && line.startsWith("bdat ")) {
      for (int at = line.offset() + 5;
          at < line.end() && Character.isDigit(line.data()[at]);
          at++) {
        chunkLeft = Math.min(chunkLeft * 10 + line.data()[at] - '0', 1L << 56);
      }
      isLastChunk = line.after(" last") >= 0;
      if (chunkLeft == 0 && isLastChunk) {
        endMail(context);
      }
    } else if (carriesMail) {
      endMail(context);
      isInData = line.is("data");
    }
  }

  private int readChunk(byte[] data, int from, int to, ParseContext context) {
    int stop = from + (int) Math.min(chunkLeft, to - from);
    chunkLeft -= stop - from;
    context.passed((int) Math.min(stop, from + 1L + context.bodyLimit() - mail.size()));
    keep(data, from, stop, context);
    if (chunkLeft == 0 && isLastChunk) {
      endMail(context);
    }
    return stop;
  }

  private void dataLine(Slice line, ParseContext context) {
    if (isInLine) {
      keep(line.data(), line.offset(), line.end(), context);
    } else if (Lines.withoutEnd(line).is(".")) {
      endMail(context);
    } else {
      keep(line.data(), line.offset() + (line.startsWith("..") ? 1 : 0), line.end(), context);
    }
  }

  private void keep(byte[] data, int from, int to, ParseContext context) {
    if (!isBeyondLimit && mail.fill(context.bodyLimit(), data, from, to) < to) {
      context.count(Limit.BODY_LIMIT);
      isBeyondLimit = true;
      announce(context);
    }
  }

  private void announce(ParseContext context) {
    if (mail.size() > 0) {
      context.announce(new Mail(mail.take(), context), true, Mail.FIELDS, true);
    }
  }

  private void endMail(ParseContext context) {
    announce(context);
    isInData = false;
    isBeyondLimit = false;
    chunkLeft = 0;
  }

  /** A mail goes on after a gap. */
  @Override
  public void gap(boolean toServer, long missing, ParseContext context) {
    if (toServer) {
      chunkLeft = Math.max(0, chunkLeft - missing);
    }
  }

  @Override
  public void end(boolean toServer, ParseContext context) {
    if (toServer) {
      Slice begun = lines.takeBegun();
      if (isInData) {
        dataLine(begun, context);
      }
      endMail(context);
    }
  }
}
