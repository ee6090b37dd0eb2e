package io.weir.rules.ids.inspect;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.ids.rule.View;
import io.weir.traffic.app.AppProtocol;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Names the rules that one pass over one buffer finds.
 *
 * @param protocol that of the transaction; unknown in other places
 * @param view null for rules that need no bytes
 */
record GroupKey(Place place, boolean toServer, AppProtocol protocol, @Nullable View view) {

  static GroupKey read(Input in) {
    return new GroupKey(
        Place.valueOf(in.text()),
        in.flag(),
        AppProtocol.valueOf(in.text()),
        in.flag() ? View.read(in) : null);
  }

  void writeTo(Output out) {
    out.text(place.name());
    out.flag(toServer);
    out.text(protocol.name());
    out.flag(view != null);
    if (view != null) {
      view.writeTo(out);
    }
  }

  @Override
  public String toString() {
    boolean isField = view != null && view.buffer().field() != null;
    String where = place == Place.TRANSACTION ? protocol + " message" : place.name();
    return (isField ? String.valueOf(view) : where.toLowerCase(Locale.ROOT).replace('_', ' '))
        + (isField && protocol == AppProtocol.SMTP ? " in mail" : "")
        + (toServer ? " to server" : " to client");
  }
}
