package io.weir.rules.family;

import io.weir.engine.codec.Output;

/** What one family keeps of one flow. It outlives rule sets, so it is read back without one. */
public interface FamilyState {

  void writeTo(Output out);
}
