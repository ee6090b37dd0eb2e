package io.weir.traffic.http;

import io.weir.traffic.app.Field;
import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.mime.Headers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out the fields of a request's or a response's head. */
final class HeadFields {
  private HeadFields() {}

  static List<Slice> values(Field field, Head head, boolean isRequest) {
    if (field == Field.HTTP_REQUEST_HEADER || field == Field.HTTP_RESPONSE_HEADER) {
      return head.headers().all().stream().map(each -> write(each, new Buffer()).slice()).toList();
    }
    Slice value = head.line().length() == 0 ? null : value(field, head, isRequest);
    return value == null ? List.of() : List.of(value);
  }

  private static @Nullable Slice value(Field field, Head head, boolean isRequest) {
    String cookie = isRequest ? "cookie" : "set-cookie";
    return switch (field) {
      case HTTP_METHOD -> head.first;
      case HTTP_URI -> ifAny(Target.of(head).normalised());
      case HTTP_URI_RAW, HTTP_STAT_CODE -> ifAny(head.second);
      case HTTP_REQUEST_LINE, HTTP_RESPONSE_LINE -> head.line();
      case HTTP_PROTOCOL -> ifAny(isRequest ? head.third : head.first);
      case HTTP_STAT_MSG -> ifAny(head.third);
      case HTTP_HEADER -> writeAll(head, cookie, sized(head)).slice();
      case HTTP_HEADER_RAW -> ifAny(head.block());
      case HTTP_HEADER_NAMES -> names(head);
      case HTTP_START ->
          writeAll(head, "\n", sized(head).append(head.line()).append("\r\n"))
              .append("\r\n")
              .slice();
      case HTTP_COOKIE -> head.headers().get(cookie);
      case HTTP_USER_AGENT -> head.headers().get("user-agent");
      case HTTP_HOST -> host(head);
      case HTTP_HOST_RAW -> rawHost(head);
      case HTTP_REFERER -> head.headers().get("referer");
      case HTTP_ACCEPT -> head.headers().get("accept");
      case HTTP_ACCEPT_ENC -> head.headers().get("accept-encoding");
      case HTTP_ACCEPT_LANG -> head.headers().get("accept-language");
      case HTTP_CONNECTION -> head.headers().get("connection");
      case HTTP_CONTENT_TYPE -> head.headers().get("content-type");
      case HTTP_CONTENT_LEN -> head.headers().get("content-length");
      case HTTP_SERVER -> head.headers().get("server");
      case HTTP_LOCATION -> head.headers().get("location");
      default -> null;
    };
  }

  private static @Nullable Slice ifAny(Slice value) {
    return value.length() == 0 ? null : value;
  }

  private static Buffer sized(Head head) {
    Buffer out = new Buffer();
    out.reserve(head.bytes().length() + 8);
    return out;
  }

  private static Buffer writeAll(Head head, String except, Buffer out) {
    for (Headers.Header header : head.headers().all()) {
      if (!header.name().is(except)) {
        write(header, out).append("\r\n");
      }
    }
    return out;
  }

  private static Buffer write(Headers.Header header, Buffer out) {
    return out.append(header.name()).append(": ").append(header.value());
  }

  private static @Nullable Slice names(Head head) {
    Buffer out = new Buffer();
    out.reserve(16 * head.headers().all().size());
    for (Headers.Header header : head.headers().all()) {
      out.append("\r\n").append(header.name());
    }
    return out.size() == 0 ? null : out.append("\r\n\r\n").slice();
  }

  private static @Nullable Slice rawHost(Head request) {
    Slice inTarget = Target.of(request).host();
    return inTarget.length() > 0 ? inTarget : request.headers().get("host");
  }

  private static @Nullable Slice host(Head request) {
    Slice raw = rawHost(request);
    return raw == null ? null : ifAny(Target.lowerCase(Target.withoutPort(raw)));
  }
}
