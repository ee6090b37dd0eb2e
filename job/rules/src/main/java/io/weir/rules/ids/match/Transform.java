package io.weir.rules.ids.match;

import io.weir.traffic.bytes.Slice;
import org.jspecify.annotations.Nullable;

/** Changes a buffer before a rule looks at it. Immutable; the input is never written to. */
public interface Transform {

  /** Stands for a result that took too many steps to work out. */
  Slice GAVE_UP = Slice.of(new byte[0]);

  /** Gives null where the result is absent. */
  @Nullable Slice apply(Slice buffer);
}
