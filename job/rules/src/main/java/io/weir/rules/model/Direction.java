package io.weir.rules.model;

/** Which of a flow's two streams a payload belongs to. A one-way flow uses the first. */
public enum Direction {
  TO_SERVER,
  TO_CLIENT
}
