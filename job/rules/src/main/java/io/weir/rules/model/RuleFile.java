package io.weir.rules.model;

import java.util.Arrays;

/**
 * A rule file as it is on disk, in any encoding.
 *
 * @param name shown in problems; its ending helps to recognise the format
 */
public record RuleFile(String name, byte[] bytes) {

  @Override
  public boolean equals(Object other) {
    return other instanceof RuleFile file
        && name.equals(file.name)
        && Arrays.equals(bytes, file.bytes);
  }

  @Override
  public int hashCode() {
    return 31 * name.hashCode() + bytes.length;
  }

  @Override
  public String toString() {
    return name;
  }
}
