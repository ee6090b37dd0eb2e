package io.weir.rules.input;

import io.weir.rules.model.Payload;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Cuts the unpacked bytes of one input into payloads; one for each {@link InputFormat}. */
interface Decoder {

  /** The next payload, or null at the end of the bytes. */
  @Nullable Payload next() throws IOException;

  /** Whether {@link #next} can do without reading. */
  boolean hasBuffered();

  /** After the last payload, or a failure: the marker that ends one more open flow, or null. */
  @Nullable Payload nextEnd();
}
