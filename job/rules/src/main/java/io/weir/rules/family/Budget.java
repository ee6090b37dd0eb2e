package io.weir.rules.family;

import io.weir.engine.CompileOptions;
import io.weir.engine.LayoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;

/** Shares one memory budget among parts that are compiled apart. */
public final class Budget {
  private Budget() {}

  /**
   * Compiles each part. Where they cannot all have what they like, the earlier ones get the most
   * that leaves the later ones their least.
   *
   * @param taken the bytes of the budget that are spent on other things
   * @throws LayoutException with the least for all parts and {@code taken} together
   */
  public static <T> List<T> share(
      CompileOptions options,
      long taken,
      List<Function<CompileOptions, T>> parts,
      ToLongFunction<T> size) {
    long[] reserved = new long[parts.size()];
    try {
      return compile(options, taken, parts, size, reserved);
    } catch (LayoutException fault) {
      long ofOne = fault.leastBytes().orElseThrow(() -> fault);
      Arrays.setAll(reserved, i -> parts.size() == 1 ? ofOne : least(parts.get(i), options, size));
    }
    long least = taken + Arrays.stream(reserved).sum();
    if (least > options.memoryBudget()) {
      throw new LayoutException(options, least);
    }
    return compile(options, taken, parts, size, reserved);
  }

  private static <T> List<T> compile(
      CompileOptions options,
      long taken,
      List<Function<CompileOptions, T>> parts,
      ToLongFunction<T> size,
      long[] reserved) {
    List<T> compiled = new ArrayList<>();
    long spare = options.memoryBudget() - taken - Arrays.stream(reserved).sum();
    for (int i = 0; i < parts.size(); i++) {
      spare += reserved[i];
      compiled.add(parts.get(i).apply(options.withMemoryBudget(spare)));
      spare -= size.applyAsLong(compiled.get(i));
    }
    return compiled;
  }

  private static <T> long least(
      Function<CompileOptions, T> part, CompileOptions options, ToLongFunction<T> size) {
    try {
      return size.applyAsLong(part.apply(options.withMemoryBudget(0)));
    } catch (LayoutException fault) {
      return fault.leastBytes().orElseThrow(() -> fault);
    }
  }
}
