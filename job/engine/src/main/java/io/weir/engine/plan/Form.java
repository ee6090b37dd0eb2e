package io.weir.engine.plan;

import io.weir.engine.codec.Input;
import java.util.List;
import java.util.function.Function;

/**
 * One layout of literals or of DFAs.
 *
 * @param name what {@code --layout} and stored sets call it; it never changes
 * @param slowness about the nanoseconds that it takes for a byte, or {@link #ONLY_IF_FORCED}. The
 *     planner goes by these constants and never by a clock, so that its choice can be repeated
 */
record Form<S, P>(
    String name, double slowness, Function<List<S>, P> packer, Function<Input, P> reader) {
  /** For a layout that another beats in both speed and size. */
  static final double ONLY_IF_FORCED = -1;
}
