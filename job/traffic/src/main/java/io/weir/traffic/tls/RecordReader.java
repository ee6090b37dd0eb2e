package io.weir.traffic.tls;

import static io.weir.traffic.bytes.Bytes.u8;

import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;

/** Reads one direction's records, and the handshake messages that may span them. */
final class RecordReader {
  static final int LONGEST_MESSAGE = 1 << 17;

  static final int CHANGE_CIPHER_SPEC = 20;
  static final int HANDSHAKE = 22;
  static final int APPLICATION_DATA = 23;
  private static final int HEARTBEAT = 24;
  private static final int CERTIFICATE = 11;
  private static final int SERVER_HELLO_DONE = 14;
  private static final int RECORD_HEADER = 5;
  private static final int MESSAGE_HEADER = 4;

  private final boolean toServer;
  private final Handshake handshake;

  /** A record's header while it is incomplete, high byte first. */
  private long header;

  private int headerBytes;
  private int recordType;
  private int recordLeft;

  /** Likewise a message's, and its body if it is wanted. */
  private int messageHeader;

  private int messageHeaderBytes;
  private int messageLeft;
  private final Buffer message;
  private boolean hasChangedCipher;

  /** Whether it is no longer known where records begin. */
  private boolean isLost;

  RecordReader(boolean toServer, Handshake handshake) {
    this.toServer = toServer;
    this.handshake = handshake;
    message = new Buffer();
  }

  RecordReader(boolean toServer, Handshake handshake, StateReader in) {
    this.toServer = toServer;
    this.handshake = handshake;
    header = in.number();
    headerBytes = in.integer();
    recordType = in.integer();
    recordLeft = in.integer();
    messageHeader = in.integer();
    messageHeaderBytes = in.integer();
    messageLeft = in.integer();
    message = in.buffer();
    hasChangedCipher = in.flag();
    isLost = in.flag();
  }

  void writeTo(StateWriter out) {
    out.number(header).number(headerBytes).number(recordType).number(recordLeft);
    out.number(messageHeader).number(messageHeaderBytes).number(messageLeft);
    out.bytes(message.slice()).flag(hasChangedCipher).flag(isLost);
  }

  int feed(byte[] data, int from, int to, ParseContext context) {
    int at = from;
    while (at < to && !isLost && !context.isLeaving()) {
      if (recordLeft == 0) {
        header = header << 8 | u8(data, at++);
        if (++headerBytes == RECORD_HEADER) {
          context.passed(at);
          beginRecord(context);
        }
      } else {
        int stop = at + Math.min(recordLeft, to - at);
        recordLeft -= stop - at;
        while (recordType == HANDSHAKE && !hasChangedCipher && at < stop) {
          at = readMessage(data, at, stop, context);
        }
        at = stop;
      }
    }
    return isLost ? to : at;
  }

  private void beginRecord(ParseContext context) {
    recordType = (int) (header >>> 32);
    recordLeft = (int) header & 0xffff;
    if (recordType >= 0x80 && toServer && (header >>> 16 & 0xff) == 1) {
      // SSL 2's hello: two bytes of length, the type, and the version, which is all that is kept.
      byte[] version = {(byte) (header >>> 8), (byte) header};
      handshake.hello(true, Slice.of(version), context);
      recordLeft = Math.max(0, (int) (header >>> 24 & 0x7fff) - 3);
    } else if (recordType < CHANGE_CIPHER_SPEC || recordType > HEARTBEAT) {
      context.count(Limit.TLS_MALFORMED);
      abandon(context);
    } else if (recordType == CHANGE_CIPHER_SPEC) {
      hasChangedCipher = true;
      handshake.finish(toServer, Slice.EMPTY, context);
    } else if (recordType == APPLICATION_DATA
        && handshake.hasHello(false)
        && handshake.hasHello(true)) {
      context.leave(ParseContext.Sequel.CIPHERTEXT);
    }
    header = 0;
    headerBytes = 0;
  }

  private int readMessage(byte[] data, int from, int to, ParseContext context) {
    int at = from;
    if (messageHeaderBytes < MESSAGE_HEADER) {
      messageHeader = messageHeader << 8 | u8(data, at++);
      if (++messageHeaderBytes < MESSAGE_HEADER) {
        return at;
      }
      messageLeft = messageHeader & 0xffffff;
      if (isWanted() && messageLeft > LONGEST_MESSAGE) {
        context.count(Limit.TLS_HANDSHAKE_LIMIT);
      }
    }
    int stop = at + Math.min(messageLeft, to - at);
    if (isWanted() && stop > at) {
      message.reserve(message.size() == 0 ? Math.min(messageLeft, 1 << 13) : 0);
      message.fill(LONGEST_MESSAGE, data, at, stop);
    }
    messageLeft -= stop - at;
    if (messageLeft == 0) {
      context.passed(stop);
      endMessage(context);
    }
    return stop;
  }

  private boolean isWanted() {
    return messageHeader >>> 24 == CERTIFICATE || messageHeader >>> 24 == (toServer ? 1 : 2);
  }

  private void endMessage(ParseContext context) {
    int type = messageHeader >>> 24;
    if (type == CERTIFICATE || type == SERVER_HELLO_DONE) {
      handshake.finish(toServer, message.take(), context);
    } else if (isWanted()) {
      handshake.hello(toServer, message.take(), context);
    }
    messageHeader = 0;
    messageHeaderBytes = 0;
  }

  /** Gives what there is of a message, and reads no more. */
  void abandon(ParseContext context) {
    if (messageHeaderBytes == MESSAGE_HEADER) {
      endMessage(context);
    }
    handshake.finish(toServer, Slice.EMPTY, context);
    isLost = true;
  }

  void gap(long missing, ParseContext context) {
    if (missing <= recordLeft && (recordType != HANDSHAKE || hasChangedCipher)) {
      recordLeft -= (int) missing;
    } else {
      abandon(context);
    }
  }
}
