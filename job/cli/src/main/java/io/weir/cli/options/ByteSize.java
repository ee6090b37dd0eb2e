package io.weir.cli.options;

import io.weir.flink.config.Quantities;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a size such as {@code 4096}, {@code 512K}, {@code 1.5MB} or {@code 2GiB}; K is 1,024. */
public final class ByteSize implements ITypeConverter<Long> {
  @Override
  public Long convert(String text) {
    try {
      return Quantities.size(text);
    } catch (IllegalArgumentException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
