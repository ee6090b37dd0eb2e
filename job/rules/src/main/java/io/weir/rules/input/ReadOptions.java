package io.weir.rules.input;

/**
 * How inputs are read.
 *
 * @param maxRecordBytes the longest line; a longer one is refused, and the next is read
 * @param keepOpen whether flows are left open when the input ends
 * @param wholeFiles whether {@link InputFormat#AUTO} takes text that is not a log as one stream,
 *     for rules that describe whole files
 */
public record ReadOptions(
    InputFormat format, int maxRecordBytes, boolean keepOpen, boolean wholeFiles) {

  public static final int DEFAULT_MAX_RECORD_BYTES = 16 << 20;

  public static final ReadOptions DEFAULTS =
      new ReadOptions(InputFormat.AUTO, DEFAULT_MAX_RECORD_BYTES, false, false);

  public ReadOptions withKeepOpen(boolean keep) {
    return new ReadOptions(format, maxRecordBytes, keep, wholeFiles);
  }

  public ReadOptions withWholeFiles(boolean whole) {
    return new ReadOptions(format, maxRecordBytes, keepOpen, whole);
  }
}
