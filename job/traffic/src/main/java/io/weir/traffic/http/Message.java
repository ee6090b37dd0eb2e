package io.weir.traffic.http;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.bytes.StateReader;
import io.weir.traffic.bytes.StateWriter;
import io.weir.traffic.mime.Attachment;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A request, or a response along with the head of its request. The two have the same id. */
final class Message implements Transaction {
  private static final long OF_BODY =
      Field.setOf(Field.HTTP_REQUEST_BODY, Field.FILE_DATA, Field.FILE_NAME);
  private static final long OF_LINE =
      Field.setOf(
          Field.HTTP_METHOD,
          Field.HTTP_URI,
          Field.HTTP_URI_RAW,
          Field.HTTP_REQUEST_LINE,
          Field.HTTP_RESPONSE_LINE,
          Field.HTTP_PROTOCOL,
          Field.HTTP_STAT_CODE,
          Field.HTTP_STAT_MSG);
  private static final long OF_REQUEST = Field.allOf(AppProtocol.HTTP, true);
  private static final long OF_RESPONSE = Field.allOf(AppProtocol.HTTP, false);

  /** How much of a message is ready. */
  enum Stage {
    NOTHING,
    LINE,
    HEADERS,
    BODY;

    long fields(boolean isRequest) {
      long all = isRequest ? OF_REQUEST : OF_RESPONSE;
      return switch (this) {
        case NOTHING -> 0;
        case LINE -> all & OF_LINE;
        case HEADERS -> all & ~OF_BODY;
        case BODY -> all;
      };
    }
  }

  private final long id;
  private final boolean isRequest;

  /** For a response. */
  final Head request;

  Head head = Head.NONE;
  private Stage stage = Stage.NOTHING;

  /** These are for the packet that completes the message, and are not stored. */
  private Slice body = Slice.EMPTY;

  private @Nullable ParseContext context;
  private boolean isDecoded;
  private @Nullable List<Attachment> uploads;

  Message(long id, boolean isRequest, Head request) {
    this.id = id;
    this.isRequest = isRequest;
    this.request = request;
  }

  static Message read(boolean isRequest, StateReader in) {
    Message message = new Message(in.number(), isRequest, new Head(Slice.of(in.bytes())));
    message.head = new Head(Slice.of(in.bytes()));
    message.stage = in.choice(Stage.values());
    return message;
  }

  void writeTo(StateWriter out) {
    out.number(id).bytes(request.bytes()).bytes(head.bytes()).choice(stage);
  }

  void reach(Stage next, ParseContext reported) {
    long fresh = next.fields(isRequest) & ~stage.fields(isRequest);
    stage = next;
    reported.announce(this, isRequest, fresh, next == Stage.BODY);
  }

  void complete(Slice whole, ParseContext reported) {
    body = whole;
    context = reported;
    reach(Stage.BODY, reported);
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public AppProtocol protocol() {
    return AppProtocol.HTTP;
  }

  @Override
  public long ready(boolean toServer) {
    if (toServer == isRequest) {
      return stage.fields(isRequest);
    }
    return toServer ? Stage.HEADERS.fields(true) : 0;
  }

  @Override
  public List<Slice> values(Field field, boolean toServer) {
    if ((ready(toServer) & field.bit()) == 0) {
      return List.of();
    } else if ((field.bit() & OF_BODY) == 0) {
      return HeadFields.values(field, toServer == isRequest ? head : request, toServer);
    } else if (body.length() == 0) {
      return List.of();
    } else if (field != Field.HTTP_REQUEST_BODY
        && isRequest
        && Attachment.isMultipart(head.headers())) {
      if (uploads == null) {
        uploads = Attachment.in(head.headers(), decoded(), Objects.requireNonNull(context));
      }
      return uploads.stream()
          .map(field == Field.FILE_NAME ? Attachment::name : Attachment::content)
          .toList();
    }
    return List.of(field == Field.FILE_NAME ? fileName() : decoded());
  }

  @Override
  public void releaseBody() {
    body = Slice.EMPTY;
    uploads = null;
  }

  private Slice decoded() {
    if (!isDecoded) {
      isDecoded = true;
      body = Inflation.decode(body, head.headers(), Objects.requireNonNull(context));
    }
    return body;
  }

  private Slice fileName() {
    Slice given = Attachment.nameIn(head.headers());
    return given != null ? given : Target.of(isRequest ? head : request).path();
  }
}
