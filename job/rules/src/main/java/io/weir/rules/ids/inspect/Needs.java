package io.weir.rules.ids.inspect;

import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.Meaning;
import io.weir.traffic.app.AppProtocol;
import io.weir.traffic.app.Field;
import java.util.Collection;
import java.util.EnumSet;
import java.util.Set;

/**
 * What must have arrived of a transaction before a rule is decided. Among buffers, the payload
 * stands for the whole of that side of the transaction.
 */
final class Needs {
  /** Stands for the same in a set of fields. */
  static final long EVERYTHING = Long.MIN_VALUE;

  private Needs() {}

  static Set<Buffer> of(Meaning rule, boolean toServer) {
    Set<Buffer> needs = EnumSet.noneOf(Buffer.class);
    for (Look look : rule.looks()) {
      if (look.buffer().field() != null && look.buffer().isSent(toServer)) {
        needs.add(look.buffer());
      }
    }
    if (rule.late()) {
      needs.add(Buffer.PAYLOAD);
    } else if (needs.isEmpty()) {
      needs.add(rule.protocols().contains(AppProtocol.HTTP) ? Buffer.HTTP_HEADER : Buffer.PAYLOAD);
    }
    return needs;
  }

  static long asFields(Collection<Buffer> buffers) {
    long fields = 0;
    for (Buffer buffer : buffers) {
      Field field = buffer.field();
      fields |= field == null ? EVERYTHING : field.bit();
    }
    return fields;
  }
}
