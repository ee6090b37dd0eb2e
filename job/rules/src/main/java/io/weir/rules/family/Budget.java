package io.weir.rules.family;

import io.weir.engine.CompileOptions;
import io.weir.engine.LayoutException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** Shares one memory budget among parts that are compiled apart. */
public final class Budget {
  private Budget() {}

  /**
   * Compiles each part. If their fastest plans do not fit together, those that can save most give
   * way first, so that as many as possible keep their speed.
   *
   * @param taken the bytes of the budget that are spent on other things
   * @throws LayoutException with the least for all parts and {@code taken} together
   */
  public static <T> List<T> share(
      CompileOptions options,
      long taken,
      List<Function<CompileOptions, T>> parts,
      ToLongFunction<T> size) {
    long available = options.memoryBudget() - taken;
    if (parts.size() == 1) {
      try {
        return List.of(parts.get(0).apply(options.withMemoryBudget(available)));
      } catch (LayoutException fault) {
        throw new LayoutException(options, taken + fault.leastBytes().orElseThrow(() -> fault));
      }
    }
    List<T> compiled = new ArrayList<>();
    parts.forEach(part -> compiled.add(part.apply(options.withMemoryBudget(Long.MAX_VALUE))));
    long[] fastest = compiled.stream().mapToLong(size).toArray();
    if (parts.isEmpty() || Arrays.stream(fastest).sum() <= available) {
      return compiled;
    }
    long[] least = parts.stream().mapToLong(part -> least(part, options, size)).toArray();
    long spare = available - Arrays.stream(least).sum();
    if (spare < 0) {
      throw new LayoutException(options, options.memoryBudget() - spare);
    }
    Comparator<Integer> bySaving = Comparator.comparingLong(i -> fastest[i] - least[i]);
    for (int i : IntStream.range(0, parts.size()).boxed().sorted(bySaving).toList()) {
      spare += least[i];
      if (fastest[i] > spare) {
        compiled.set(i, parts.get(i).apply(options.withMemoryBudget(spare)));
      }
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
