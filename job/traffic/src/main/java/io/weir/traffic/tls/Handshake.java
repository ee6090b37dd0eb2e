package io.weir.traffic.tls;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.Limit;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import java.util.ArrayList;
import java.util.List;

/** What both sides of a TLS connection say in the clear. */
final class Handshake implements Transaction {
  private static final long OF_CERTIFICATES =
      Field.setOf(
          Field.TLS_CERTS,
          Field.TLS_CERT_SUBJECT,
          Field.TLS_CERT_ISSUER,
          Field.TLS_CERT_SERIAL,
          Field.TLS_CERT_FINGERPRINT);
  private static final long OF_CLIENT = Field.allOf(AppProtocol.TLS, true);
  private static final long OF_SERVER = Field.allOf(AppProtocol.TLS, false);

  /** The bodies of one side's messages; empty while, or where, there is none. */
  private static final class Side {
    Slice hello = Slice.EMPTY;
    Slice chain = Slice.EMPTY;
    boolean isDone;
  }

  private final Side client = new Side();
  private final Side server = new Side();
  private long id = -1;

  static Handshake read(StateReader in) {
    Handshake handshake = new Handshake();
    handshake.id = in.number();
    for (Side side : List.of(handshake.client, handshake.server)) {
      side.hello = Slice.of(in.bytes());
      side.chain = Slice.of(in.bytes());
      side.isDone = in.flag();
    }
    return handshake;
  }

  void writeTo(StateWriter out) {
    out.number(id);
    for (Side side : List.of(client, server)) {
      out.bytes(side.hello).bytes(side.chain).flag(side.isDone);
    }
  }

  private Side side(boolean toServer) {
    return toServer ? client : server;
  }

  boolean hasHello(boolean toServer) {
    return side(toServer).hello.length() > 0;
  }

  /** Takes a side's first hello. */
  void hello(boolean toServer, Slice body, ParseContext context) {
    if (ready(toServer) == 0 && body.length() > 0) {
      if (body.length() > 2 && !new Hello(body, toServer).isWhole()) {
        context.count(Limit.TLS_MALFORMED);
      }
      side(toServer).hello = body;
      announce(toServer, 0, context);
    }
  }

  /** Takes a side's Certificate message, or no bytes once it is clear that none will be seen. */
  void finish(boolean toServer, Slice certificates, ParseContext context) {
    Side side = side(toServer);
    long before = ready(toServer);
    if (!side.isDone && (before != 0 || certificates.length() > 0)) {
      side.chain = certificates;
      side.isDone = true;
      if (chain(side).stream().limit(1).anyMatch(der -> !new Certificate(der).isWhole())) {
        context.count(Limit.TLS_MALFORMED);
      }
      announce(toServer, before, context);
    }
  }

  private void announce(boolean toServer, long before, ParseContext context) {
    id = id < 0 ? context.newId() : id;
    context.announce(this, toServer, ready(toServer) & ~before, side(toServer).isDone);
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public AppProtocol protocol() {
    return AppProtocol.TLS;
  }

  @Override
  public long ready(boolean toServer) {
    long all = toServer ? OF_CLIENT : OF_SERVER;
    return side(toServer).isDone ? all : hasHello(toServer) ? all & ~OF_CERTIFICATES : 0;
  }

  @Override
  public List<Slice> values(Field field, boolean toServer) {
    Side side = side(toServer);
    if ((ready(toServer) & field.bit()) == 0) {
      return List.of();
    } else if ((field.bit() & OF_CERTIFICATES) == 0) {
      return hasHello(toServer) ? new Hello(side.hello, toServer).values(field) : List.of();
    }
    List<Slice> chain = chain(side);
    if (field == Field.TLS_CERTS || chain.isEmpty()) {
      return chain;
    }
    Certificate leaf = new Certificate(chain.get(0));
    return leaf.isWhole() ? List.of(leaf.value(field)) : List.of();
  }

  private static List<Slice> chain(Side side) {
    List<Slice> chain = new ArrayList<>();
    for (Cursor in = new Cursor(new Cursor(side.chain).vector(3)); in.hasMore(); ) {
      chain.add(in.vector(3));
    }
    return chain;
  }
}
