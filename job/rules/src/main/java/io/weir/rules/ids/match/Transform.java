package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** Changes a buffer before a rule looks at it. Immutable; the input is never written to. */
public interface Transform {

  /** Gives null where the result is absent. */
  @Nullable Slice apply(Slice buffer);
}
