package io.weir.rules.ids.rule;

/** The directions of a flow that a rule applies to. */
public enum Sides {
  TO_SERVER,
  TO_CLIENT,
  BOTH;

  public boolean includes(boolean toServer) {
    return this != (toServer ? TO_CLIENT : TO_SERVER);
  }
}
