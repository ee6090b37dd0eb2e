package io.weir.cli.options;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads a size such as {@code 4096}, {@code 512K}, {@code 1.5MB} or {@code 2GiB}; K is 1,024. */
public final class ByteSize implements ITypeConverter<Long> {
  private static final Pattern SIZE = Pattern.compile("(\\d+(?:\\.\\d+)?) ?(?:([kmg])i?)?b?");

  @Override
  public Long convert(String text) {
    Matcher size = SIZE.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (size.matches()) {
      int power = size.group(2) == null ? 0 : "kmg".indexOf(size.group(2)) + 1;
      long bytes = (long) (Double.parseDouble(size.group(1)) * (1L << (10 * power)));
      if (bytes > 0) {
        return bytes;
      }
    }
    throw new TypeConversionException("'" + text + "' is not a size such as 512K, 16M or 1G");
  }
}
