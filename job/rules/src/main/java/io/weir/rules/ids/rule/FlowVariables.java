package io.weir.rules.ids.rule;

import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import java.util.Arrays;

/** A flow's flowbits or flowints. They go by name, so they outlast the rules that set them. */
public final class FlowVariables {
  /** What {@link #get} gives for a name that is not set. */
  public static final long UNSET = -1;

  private static final String[] NO_NAMES = {};
  private static final long[] NO_VALUES = {};

  /** Most flows have none and few have many, so two exact arrays are the smallest table. */
  private String[] names = NO_NAMES;

  private long[] values = NO_VALUES;

  /** Adds what {@link #writeTo} wrote. */
  public void read(Input in) {
    for (int left = in.count(1); left > 0; left--) {
      set(in.text(), in.number());
    }
  }

  public void writeTo(Output out) {
    out.number(names.length);
    for (int i = 0; i < names.length; i++) {
      out.text(names[i]);
      out.number(values[i]);
    }
  }

  public long get(String name) {
    int index = indexOf(name);
    return index < 0 ? UNSET : values[index];
  }

  public boolean isSet(String name) {
    return get(name) != UNSET;
  }

  /** Takes a value that is not negative, or {@link #UNSET}. */
  public void set(String name, long value) {
    int index = indexOf(name);
    if (index >= 0) {
      values[index] = value;
    } else if (value != UNSET) {
      names = Arrays.copyOf(names, names.length + 1);
      values = Arrays.copyOf(values, names.length);
      names[names.length - 1] = name;
      values[names.length - 1] = value;
    }
  }

  private int indexOf(String name) {
    for (int i = 0; i < names.length; i++) {
      if (names[i].equals(name)) {
        return i;
      }
    }
    return -1;
  }
}
