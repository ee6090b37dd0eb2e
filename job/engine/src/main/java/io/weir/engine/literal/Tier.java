package io.weir.engine.literal;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The filter for the keys of a range of lengths: one pass over the input. Short keys force narrow
 * grams and small strides, so they get a tier of their own where that is cheaper than slowing all.
 */
record Tier(GramFilter grams, KeyFilter keys) {
  /** What a marked place costs, in samples. */
  private static final double MARK_COST = 8;

  private record Shape(List<Literal> keys, int width, int stride, double cost) {}

  /** The cheapest way to cover the keys with tiers. */
  static List<Tier> plan(List<Literal> keys) {
    int[] lengths = keys.stream().mapToInt(Keys::lengthOf).distinct().sorted().toArray();
    List<List<Shape>> cheapest = new ArrayList<>(List.of(List.of()));
    for (int to = 0; to < lengths.length; to++) {
      List<Shape> best = List.of();
      for (int from = 0; from <= to; from++) {
        List<Shape> shapes = new ArrayList<>(cheapest.get(from));
        shapes.add(shape(keys, lengths[from], lengths[to]));
        best = best.isEmpty() || cost(shapes) < cost(best) ? shapes : best;
      }
      cheapest.add(best);
    }
    return cheapest.get(lengths.length).stream()
        .map(
            shape ->
                new Tier(
                    GramFilter.of(shape.keys, shape.width, shape.stride), KeyFilter.of(shape.keys)))
        .toList();
  }

  private static double cost(List<Shape> shapes) {
    return shapes.stream().mapToDouble(Shape::cost).sum();
  }

  private static Shape shape(List<Literal> all, int shortest, int longest) {
    List<Literal> keys =
        all.stream()
            .filter(key -> Keys.lengthOf(key) >= shortest && Keys.lengthOf(key) <= longest)
            .toList();
    return IntStream.rangeClosed(1, Math.min(shortest, GramFilter.REACH + 1))
        .mapToObj(
            stride -> {
              int width = shortest + 1 - stride;
              return new Shape(
                  keys,
                  width,
                  stride,
                  1.0 / stride + MARK_COST * GramFilter.markedShare(keys, width, stride));
            })
        .min((one, other) -> Double.compare(one.cost, other.cost))
        .orElseThrow();
  }

  long sizeInBytes() {
    return grams.table().length + keys.sizeInBytes();
  }

  void write(Output out) {
    grams.write(out);
    keys.write(out);
  }

  static Tier read(Input in) {
    return new Tier(GramFilter.read(in), KeyFilter.read(in));
  }
}
