package io.weir.rules.ids.inspect;

import io.weir.engine.codec.FormatException;
import io.weir.engine.codec.Input;
import io.weir.engine.codec.Output;
import io.weir.rules.family.FamilyState;
import org.jspecify.annotations.Nullable;

/** The family's part of a flow's state, which is empty while there are no such rules. */
public final class IdsFlow implements FamilyState {
  private static final int EMPTY = 0;
  private static final int VERSION = 1;

  @Nullable Conversation conversation;

  public static IdsFlow read(Input in) {
    IdsFlow flow = new IdsFlow();
    int version = in.integer();
    if (version == VERSION) {
      flow.conversation = new Conversation(in);
    } else if (version != EMPTY) {
      throw new FormatException("its format " + version + " is from a later release of Weir");
    }
    return flow;
  }

  @Override
  public void writeTo(Output out) {
    out.number(conversation == null ? EMPTY : VERSION);
    if (conversation != null) {
      conversation.writeTo(out);
    }
  }
}
