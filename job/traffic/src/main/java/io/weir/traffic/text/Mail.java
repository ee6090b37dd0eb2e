package io.weir.traffic.text;

import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import io.weir.traffic.app.ParseContext;
import io.weir.traffic.app.Transaction;
import io.weir.traffic.bytes.Slice;
import io.weir.traffic.mime.Attachment;
import io.weir.traffic.mime.Headers;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One mail, of which rules see the attachments. */
final class Mail implements Transaction {
  static final long FIELDS = Field.allOf(AppProtocol.SMTP, true);

  private final long id;
  private final Slice text;
  private final ParseContext context;
  private @Nullable List<Attachment> attachments;

  Mail(Slice text, ParseContext context) {
    this.id = context.newId();
    this.text = text;
    this.context = context;
  }

  @Override
  public long id() {
    return id;
  }

  @Override
  public AppProtocol protocol() {
    return AppProtocol.SMTP;
  }

  @Override
  public long ready(boolean toServer) {
    return toServer ? FIELDS : 0;
  }

  @Override
  public List<Slice> values(Field field, boolean toServer) {
    if ((ready(toServer) & field.bit()) == 0) {
      return List.of();
    } else if (attachments == null) {
      Headers headers = new Headers(text);
      Slice body = Slice.between(text.data(), headers.end(), text.end());
      attachments = Attachment.in(headers, body, context);
    }
    return attachments.stream()
        .map(field == Field.FILE_NAME ? Attachment::name : Attachment::content)
        .toList();
  }
}
