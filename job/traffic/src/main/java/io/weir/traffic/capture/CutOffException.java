package io.weir.traffic.capture;

import java.io.IOException;

/** A capture ends in the middle of a record. All that came before has been read. */
public final class CutOffException extends IOException {
  private static final long serialVersionUID = 1;

  CutOffException() {
    super("the capture is cut off");
  }
}
