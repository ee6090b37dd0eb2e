package io.weir.traffic.http;

import io.weir.traffic.app.AppParser;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;

/** Reads the requests and responses of one connection, and pairs them in order. */
public final class HttpParser implements AppParser {
  private final Exchanges exchanges;
  private final MessageReader requests;
  private final MessageReader responses;

  /** Whether no more responses are parsed, so that no request need wait for one. */
  private boolean isAnswerless;

  public HttpParser() {
    exchanges = new Exchanges();
    requests = new MessageReader(true, exchanges);
    responses = new MessageReader(false, exchanges);
  }

  public HttpParser(StateReader in) {
    exchanges = Exchanges.read(in);
    requests = new MessageReader(true, exchanges, in);
    responses = new MessageReader(false, exchanges, in);
    isAnswerless = in.flag();
  }

  @Override
  public void writeTo(StateWriter out) {
    exchanges.writeTo(out);
    requests.writeTo(out);
    responses.writeTo(out);
    out.flag(isAnswerless);
  }

  @Override
  public int feed(boolean toServer, byte[] data, int from, int to, ParseContext context) {
    isAnswerless &= toServer;
    if (isAnswerless) {
      exchanges.clear();
    }
    return (toServer ? requests : responses).feed(data, from, to, context);
  }

  @Override
  public void gap(boolean toServer, long missing, ParseContext context) {
    (toServer ? requests : responses).gap(missing, context);
  }

  @Override
  public void end(boolean toServer, ParseContext context) {
    (toServer ? requests : responses).end(context);
    if (!toServer) {
      isAnswerless = true;
      exchanges.clear();
    }
  }
}
