package io.weir.rules.input;

import io.weir.rules.model.Payload;
import org.jspecify.annotations.Nullable;

/**
 * The payloads of one input, in order. What cannot be read is reported as a problem, not thrown.
 */
public interface PayloadReader extends AutoCloseable {

  /** The next payload, or null at the end. Its bytes stay valid for good. */
  @Nullable Payload next();

  /** False if {@link #next} may have to wait for a pipe, so that what is held back should go on. */
  boolean isReady();

  /** How many bytes of the file have been read, before unpacking; for a progress bar. */
  long bytesRead();

  @Override
  void close();
}
