package io.weir.cli.options;

import io.weir.rules.input.InputFormat;
import io.weir.rules.input.ReadOptions;
import picocli.CommandLine.Option;

/** The options that say how inputs are read. */
public final class InputOptions {
  private static final int LARGEST_RECORD = 1 << 30;

  @Option(
      names = "--input-format",
      paramLabel = "FORMAT",
      description =
          "auto, capture, lines, raw or records; each may be gzip or zstd. Default: auto.")
  private InputFormat format = InputFormat.AUTO;

  @Option(
      names = "--max-record-size",
      paramLabel = "SIZE",
      converter = ByteSize.class,
      description = "A longer line or record is refused by name. Default: 16M; at most 1G.")
  private long maxRecordBytes = ReadOptions.DEFAULT_MAX_RECORD_BYTES;

  public ReadOptions readOptions() {
    return new ReadOptions(format, (int) Math.min(maxRecordBytes, LARGEST_RECORD), false, false);
  }
}
