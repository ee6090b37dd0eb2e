package io.weir.rules.ids.rule;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.ids.match.Transform;
import io.weir.rules.ids.match.Transforms;
import io.weir.traffic.bytes.Slice;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A buffer as a rule sees it, after its transforms. Equal views show the same bytes. */
public final class View {
  private static final List<View> PLAIN =
      Arrays.stream(Buffer.values()).map(each -> new View(each, List.of(), each.label())).toList();

  private record Stage(String name, String argument, Transform transform) {}

  private final Buffer buffer;
  private final List<Stage> stages;
  private final String name;

  private View(Buffer buffer, List<Stage> stages, String name) {
    this.buffer = buffer;
    this.stages = stages;
    this.name = name;
  }

  @SuppressWarnings("EnumOrdinal")
  public static View of(Buffer buffer) {
    return PLAIN.get(buffer.ordinal());
  }

  /** Reads what {@link #writeTo} wrote. */
  public static View read(Input in) {
    View view = of(Buffer.labelled(in.text()));
    for (int left = in.count(1); left > 0; left--) {
      view = view.then(in.text(), in.text());
    }
    return view;
  }

  public void writeTo(Output out) {
    out.text(buffer.label());
    out.list(
        stages,
        (stage, to) -> {
          to.text(stage.name);
          to.text(stage.argument);
        });
  }

  /** This view after one more of the {@link Transforms}. */
  public View then(String transform, String argument) {
    List<Stage> more = new ArrayList<>(stages);
    more.add(new Stage(transform, argument, Transforms.of(transform, argument)));
    String suffix = argument.isEmpty() ? "" : "(" + argument + ")";
    return new View(buffer, List.copyOf(more), name + " " + transform + suffix);
  }

  public Buffer buffer() {
    return buffer;
  }

  public boolean isPlain() {
    return stages.isEmpty();
  }

  /** Transforms the buffer's values, leaving out those that become absent or are given up. */
  @SuppressWarnings("ReferenceEquality")
  public List<Slice> apply(List<Slice> values, Runnable onGivingUp) {
    List<Slice> results = new ArrayList<>(values.size());
    for (Slice value : values) {
      Slice result = value;
      for (int i = 0; i < stages.size() && result != null; i++) {
        result = stages.get(i).transform.apply(result);
        if (result == Transform.GAVE_UP) {
          onGivingUp.run();
          result = null;
        }
      }
      if (result != null) {
        results.add(result);
      }
    }
    return results;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof View view && name.equals(view.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return name;
  }
}
