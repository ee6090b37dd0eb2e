package io.weir.rules.ids.rule;

import io.weir.traffic.app.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The bytes that a rule can look at, each with the keywords that select it. */
public enum Buffer {
  PAYLOAD(null, "pkt_data", "raw_data"),
  IPV4_HEADER(null, "ipv4.hdr"),
  IPV6_HEADER(null, "ipv6.hdr"),
  TCP_HEADER(null, "tcp.hdr"),
  UDP_HEADER(null, "udp.hdr"),
  ICMPV4_HEADER(null, "icmpv4.hdr"),
  ICMPV6_HEADER(null, "icmpv6.hdr"),
  HTTP_METHOD(Field.HTTP_METHOD, "http.method"),
  HTTP_URI(Field.HTTP_URI, "http.uri"),
  HTTP_URI_RAW(Field.HTTP_URI_RAW, "http.uri.raw"),
  HTTP_REQUEST_LINE(
      Field.HTTP_REQUEST_LINE, "http.request_line", "http_request_line", "http_raw_request"),
  HTTP_RESPONSE_LINE(
      Field.HTTP_RESPONSE_LINE, "http.response_line", "http_response_line", "http_raw_status"),
  HTTP_PROTOCOL(Field.HTTP_PROTOCOL, "http.protocol", "http_protocol", "http_version"),
  HTTP_STAT_CODE(Field.HTTP_STAT_CODE, "http.stat_code"),
  HTTP_STAT_MSG(Field.HTTP_STAT_MSG, "http.stat_msg"),
  HTTP_HEADER(Field.HTTP_HEADER, "http.header"),
  HTTP_HEADER_RAW(Field.HTTP_HEADER_RAW, "http.header.raw"),
  HTTP_HEADER_NAMES(Field.HTTP_HEADER_NAMES, "http.header_names", "http_header_names"),
  HTTP_START(Field.HTTP_START, "http.start", "http_start"),
  HTTP_REQUEST_HEADER(Field.HTTP_REQUEST_HEADER, "http.request_header", "http_request_header"),
  HTTP_RESPONSE_HEADER(Field.HTTP_RESPONSE_HEADER, "http.response_header", "http_response_header"),
  HTTP_COOKIE(Field.HTTP_COOKIE, "http.cookie"),
  HTTP_USER_AGENT(Field.HTTP_USER_AGENT, "http.user_agent"),
  HTTP_HOST(Field.HTTP_HOST, "http.host"),
  HTTP_HOST_RAW(Field.HTTP_HOST_RAW, "http.host.raw"),
  HTTP_REFERER(Field.HTTP_REFERER, "http.referer", "http_referer"),
  HTTP_ACCEPT(Field.HTTP_ACCEPT, "http.accept", "http_accept"),
  HTTP_ACCEPT_ENC(Field.HTTP_ACCEPT_ENC, "http.accept_enc", "http_accept_enc"),
  HTTP_ACCEPT_LANG(Field.HTTP_ACCEPT_LANG, "http.accept_lang", "http_accept_lang"),
  HTTP_CONNECTION(Field.HTTP_CONNECTION, "http.connection", "http_connection"),
  HTTP_CONTENT_TYPE(Field.HTTP_CONTENT_TYPE, "http.content_type", "http_content_type"),
  HTTP_CONTENT_LEN(Field.HTTP_CONTENT_LEN, "http.content_len", "http_content_len"),
  HTTP_SERVER(Field.HTTP_SERVER, "http.server"),
  HTTP_LOCATION(Field.HTTP_LOCATION, "http.location"),
  HTTP_REQUEST_BODY(Field.HTTP_REQUEST_BODY, "http.request_body"),
  HTTP_RESPONSE_BODY(Field.FILE_DATA, "http.response_body"),
  FILE_DATA(Field.FILE_DATA, "file.data", "file_data"),
  FILE_NAME(Field.FILE_NAME, "file.name"),
  DNS_QUERY(Field.DNS_QUERY, "dns.query", "dns_query"),
  DNS_OPCODE(Field.DNS_OPCODE, "dns.opcode"),
  TLS_SNI(Field.TLS_SNI, "tls.sni", "tls_sni"),
  TLS_VERSION(Field.TLS_VERSION, "tls.version"),
  TLS_RANDOM(Field.TLS_RANDOM, "tls.random"),
  TLS_ALPN(Field.TLS_ALPN, "tls.alpn"),
  TLS_CERTS(Field.TLS_CERTS, "tls.certs"),
  TLS_CERT_SUBJECT(Field.TLS_CERT_SUBJECT, "tls.cert_subject", "tls_cert_subject"),
  TLS_CERT_ISSUER(Field.TLS_CERT_ISSUER, "tls.cert_issuer", "tls_cert_issuer"),
  TLS_CERT_SERIAL(Field.TLS_CERT_SERIAL, "tls.cert_serial", "tls_cert_serial"),
  TLS_CERT_FINGERPRINT(Field.TLS_CERT_FINGERPRINT, "tls.cert_fingerprint", "tls_cert_fingerprint"),
  JA3_HASH(Field.JA3_HASH, "ja3.hash", "ja3_hash"),
  JA3_STRING(Field.JA3_STRING, "ja3.string", "ja3_string"),
  JA3S_HASH(Field.JA3S_HASH, "ja3s.hash", "ja3s_hash"),
  JA3S_STRING(Field.JA3S_STRING, "ja3s.string", "ja3s_string"),
  SSH_PROTO(Field.SSH_PROTO, "ssh.proto", "ssh_proto"),
  SSH_SOFTWARE(Field.SSH_SOFTWARE, "ssh.software", "ssh_software");

  private final @Nullable Field field;

  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> keywords;

  Buffer(@Nullable Field field, String... keywords) {
    this.field = field;
    this.keywords = List.of(keywords);
  }

  /** Throws {@link IllegalArgumentException} for a text that is no buffer's {@link #label}. */
  public static Buffer labelled(String label) {
    for (Buffer buffer : values()) {
      if (buffer.label().equals(label)) {
        return buffer;
      }
    }
    throw new IllegalArgumentException("there is no buffer " + label);
  }

  /** The name in alerts and in compiled rule sets. */
  public String label() {
    return keywords.get(0);
  }

  public List<String> keywords() {
    return keywords;
  }

  /** The part of a transaction that this is; null for a part of a packet or stream. */
  public @Nullable Field field() {
    return field;
  }

  /** Whether the buffer can occur in a direction. */
  public boolean isSent(boolean toServer) {
    return this == HTTP_RESPONSE_BODY ? !toServer : field == null || field.isSent(toServer);
  }

  /** Whether it may have several values, so that each mention in a rule may match another. */
  public boolean repeats() {
    return switch (this) {
      case DNS_QUERY, TLS_CERTS, TLS_ALPN, HTTP_REQUEST_HEADER, HTTP_RESPONSE_HEADER -> true;
      default -> false;
    };
  }

  /** Whether it is commonly far longer than a line. */
  public boolean isLong() {
    return switch (this) {
      case PAYLOAD, FILE_DATA, HTTP_REQUEST_BODY, HTTP_RESPONSE_BODY, TLS_CERTS -> true;
      default -> false;
    };
  }
}
