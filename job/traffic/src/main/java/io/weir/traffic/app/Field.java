package io.weir.traffic.app;

import static io.weir.traffic.app.AppProtocol.DNS;
import static io.weir.traffic.app.AppProtocol.HTTP;
import static io.weir.traffic.app.AppProtocol.SMTP;
import static io.weir.traffic.app.AppProtocol.SSH;
import static io.weir.traffic.app.AppProtocol.TLS;

import java.util.Arrays;

/** A part of a transaction that rules look at, with the meaning that Suricata's manual gives it. */
public enum Field {
  HTTP_METHOD(HTTP, Side.CLIENT),
  /** Normalised: no scheme or host, escapes decoded, dot segments resolved. */
  HTTP_URI(HTTP, Side.CLIENT),
  HTTP_URI_RAW(HTTP, Side.CLIENT),
  HTTP_REQUEST_LINE(HTTP, Side.CLIENT),
  HTTP_RESPONSE_LINE(HTTP, Side.SERVER),
  HTTP_PROTOCOL(HTTP, Side.BOTH),
  HTTP_STAT_CODE(HTTP, Side.SERVER),
  HTTP_STAT_MSG(HTTP, Side.SERVER),
  /** Normalised, and without Cookie or Set-Cookie. */
  HTTP_HEADER(HTTP, Side.BOTH),
  HTTP_HEADER_RAW(HTTP, Side.BOTH),
  HTTP_HEADER_NAMES(HTTP, Side.BOTH),
  HTTP_START(HTTP, Side.BOTH),
  /** One value for each header, as {@code name: value}. */
  HTTP_REQUEST_HEADER(HTTP, Side.CLIENT),
  HTTP_RESPONSE_HEADER(HTTP, Side.SERVER),
  HTTP_COOKIE(HTTP, Side.BOTH),
  HTTP_USER_AGENT(HTTP, Side.CLIENT),
  /** In lower case, without the port. */
  HTTP_HOST(HTTP, Side.CLIENT),
  HTTP_HOST_RAW(HTTP, Side.CLIENT),
  HTTP_REFERER(HTTP, Side.CLIENT),
  HTTP_ACCEPT(HTTP, Side.CLIENT),
  HTTP_ACCEPT_ENC(HTTP, Side.CLIENT),
  HTTP_ACCEPT_LANG(HTTP, Side.CLIENT),
  HTTP_CONNECTION(HTTP, Side.BOTH),
  HTTP_CONTENT_TYPE(HTTP, Side.BOTH),
  HTTP_CONTENT_LEN(HTTP, Side.BOTH),
  HTTP_SERVER(HTTP, Side.SERVER),
  HTTP_LOCATION(HTTP, Side.SERVER),
  /** Without chunk framing, and inflated. */
  HTTP_REQUEST_BODY(HTTP, Side.CLIENT),
  /** A response's body, a request's body or its uploaded files, or a mail's attachments. */
  FILE_DATA(Side.BOTH, HTTP, SMTP),
  FILE_NAME(Side.BOTH, HTTP, SMTP),
  /** One value for each question of a query. */
  DNS_QUERY(DNS, Side.CLIENT),
  /** One byte. */
  DNS_OPCODE(DNS, Side.BOTH),
  TLS_SNI(TLS, Side.CLIENT),
  /** The two bytes of the hello's version, or of the one that the server selects. */
  TLS_VERSION(TLS, Side.BOTH),
  TLS_RANDOM(TLS, Side.BOTH),
  TLS_ALPN(TLS, Side.BOTH),
  /** One value for each certificate of the chain, in DER. */
  TLS_CERTS(TLS, Side.BOTH),
  TLS_CERT_SUBJECT(TLS, Side.BOTH),
  TLS_CERT_ISSUER(TLS, Side.BOTH),
  TLS_CERT_SERIAL(TLS, Side.BOTH),
  TLS_CERT_FINGERPRINT(TLS, Side.BOTH),
  JA3_HASH(TLS, Side.CLIENT),
  JA3_STRING(TLS, Side.CLIENT),
  JA3S_HASH(TLS, Side.SERVER),
  JA3S_STRING(TLS, Side.SERVER),
  SSH_PROTO(SSH, Side.BOTH),
  SSH_SOFTWARE(SSH, Side.BOTH);

  private enum Side {
    CLIENT,
    SERVER,
    BOTH
  }

  private final Side side;
  private final AppProtocol protocol;
  private final AppProtocol secondProtocol;

  Field(AppProtocol protocol, Side side) {
    this(side, protocol, protocol);
  }

  Field(Side side, AppProtocol protocol, AppProtocol secondProtocol) {
    this.side = side;
    this.protocol = protocol;
    this.secondProtocol = secondProtocol;
  }

  /** A set of fields, as {@link Transaction#ready} gives them. */
  public static long setOf(Field... fields) {
    return Arrays.stream(fields).mapToLong(Field::bit).reduce(0, (a, b) -> a | b);
  }

  /** The set of all that a protocol has in one direction. */
  public static long allOf(AppProtocol protocol, boolean toServer) {
    return setOf(
        Arrays.stream(values())
            .filter(field -> field.belongsTo(protocol) && field.isSent(toServer))
            .toArray(Field[]::new));
  }

  /** This field in a set of fields. Sets are not stored, so the order may change. */
  @SuppressWarnings("EnumOrdinal")
  public long bit() {
    return 1L << ordinal();
  }

  public boolean belongsTo(AppProtocol wanted) {
    return wanted == protocol || wanted == secondProtocol;
  }

  /** Whether the field can occur in a direction. */
  public boolean isSent(boolean toServer) {
    return side != (toServer ? Side.SERVER : Side.CLIENT);
  }
}
