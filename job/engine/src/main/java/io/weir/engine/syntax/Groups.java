package io.weir.engine.syntax;

import java.util.HashMap;
import java.util.Map;

/** Numbers a pattern's groups and resolves the references to them. */
final class Groups {
  private final Source source;
  private final Map<String, Integer> names = new HashMap<>();
  private final Map<Integer, Node> closed = new HashMap<>();
  private int count;
  private int highestReference;
  private int highestReferenceAt;

  Groups(Source source) {
    this.source = source;
  }

  int open() {
    return ++count;
  }

  int open(String name, int at) {
    if (names.put(name, count + 1) != null) {
      throw source.error("two groups are named " + name, at);
    }
    return open();
  }

  Node close(int group, Node body) {
    closed.put(group, body);
    return new Node.Capture(group, body);
  }

  /** How many groups were opened so far. */
  int count() {
    return count;
  }

  /** Reads the name of an earlier group, and gives its number. */
  int named(char closing) {
    int at = source.at;
    String name = source.name(closing);
    Integer group = names.get(name);
    if (group == null) {
      throw source.error("no earlier group is named " + name, at);
    }
    return group;
  }

  /** Reads a group's number, which counts back from here if it is negative. */
  int numbered() {
    int at = source.at;
    boolean relative = source.take("-");
    int number = source.number(10, Integer.MAX_VALUE);
    int group = relative ? count + 1 - number : number;
    if (number <= 0 || group <= 0) {
      throw source.error("expected the number of a group", at);
    }
    return group;
  }

  Node reference(int group, int at) {
    if (group > highestReference) {
      highestReference = group;
      highestReferenceAt = at;
    }
    return new Node.BackReference(group, source.has(Flags.CASELESS));
  }

  /** Checks that every reference has its group, and gives each group's body by number. */
  Map<Integer, Node> finish() {
    if (highestReference > count) {
      throw source.error("there is no group " + highestReference, highestReferenceAt);
    }
    return closed;
  }
}
