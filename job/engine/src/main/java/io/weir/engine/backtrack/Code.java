package io.weir.engine.backtrack;

import io.weir.engine.syntax.ByteSet;
import io.weir.engine.syntax.Expression;
import io.weir.engine.syntax.Extent;
import io.weir.engine.syntax.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A tree as instructions for the {@link Backtracker}. Immutable once built. */
public final class Code {
  /** What an instruction does; it goes on with the next one unless said otherwise. */
  enum Op {
    /** From x to y bytes of a set, as many as possible first. */
    GREEDY,
    /** From x to y bytes of a set, as few as possible first. */
    LAZY,
    /** One byte of a set. */
    BYTE,
    /** Go to x; failing that, to y. */
    SPLIT,
    /** Go to x. */
    JUMP,
    /** Note the place in slot x. */
    SAVE,
    /** Group x ends here, and began at the place in slot y. */
    CAPTURE,
    /** Go to y if the place is that in slot x: a loop ends after an empty round. */
    EXIT_IF_EMPTY,
    /** The boundary condition x. */
    ANCHOR,
    /** The text of group x, in either case if y is 1. */
    BACK_REFERENCE,
    /** The body that follows, which y = 1 negates; then go to x. */
    AHEAD,
    /** The same for a body that ends here; the next instruction is its WIDTH. */
    BEHIND,
    /** A look-behind's body spans from x to y bytes. */
    WIDTH,
    /** The first match of the body that follows; then go to x. */
    ATOMIC,
    /** The end of the pattern or of a body. */
    MATCH
  }

  record Instruction(Op op, int x, int y, boolean[] set) {}

  private static final boolean[] NO_SET = {};

  final Instruction[] instructions;

  /** Two for each group, the whole match included, then those that loops and open groups need. */
  final int slots;

  private final Starts starts;

  public Code(Expression expression) {
    starts = new Starts(expression);
    Emitter emitter = new Emitter(2 * (expression.groups() + 1));
    emitter.emit(expression.tree());
    emitter.add(Op.MATCH, 0, 0);
    instructions = emitter.code.toArray(Instruction[]::new);
    slots = emitter.slots;
  }

  public Starts starts() {
    return starts;
  }

  private static final class Emitter {
    private final List<Instruction> code = new ArrayList<>();
    private final Map<ByteSet, boolean[]> tables = new HashMap<>();
    private int slots;

    Emitter(int slots) {
      this.slots = slots;
    }

    int add(Op op, int x, int y) {
      code.add(new Instruction(op, x, y, NO_SET));
      return code.size() - 1;
    }

    private void add(Op op, int x, int y, ByteSet set) {
      code.add(new Instruction(op, x, y, tables.computeIfAbsent(set, ByteSet::toTable)));
    }

    private void patch(int index, int x, int y) {
      code.set(index, new Instruction(code.get(index).op, x, y, NO_SET));
    }

    void emit(Node node) {
      if (node instanceof Node.Bytes bytes) {
        add(Op.BYTE, 0, 0, bytes.set());
      } else if (node instanceof Node.Sequence sequence) {
        sequence.items().forEach(this::emit);
      } else if (node instanceof Node.Choice choice) {
        choice(choice.options());
      } else if (node instanceof Node.Repeat repeat) {
        repeat(repeat);
      } else if (node instanceof Node.Anchor anchor) {
        add(Op.ANCHOR, anchor.condition(), 0);
      } else if (node instanceof Node.Capture capture) {
        int opened = slots++;
        add(Op.SAVE, opened, 0);
        emit(capture.body());
        add(Op.CAPTURE, capture.group(), opened);
      } else if (node instanceof Node.Look look) {
        enclosed(look.behind() ? Op.BEHIND : Op.AHEAD, look.body(), look.negated());
      } else if (node instanceof Node.Atomic atomic) {
        enclosed(Op.ATOMIC, atomic.body(), false);
      } else if (node instanceof Node.BackReference reference) {
        add(Op.BACK_REFERENCE, reference.group(), reference.caseless() ? 1 : 0);
      }
    }

    private void enclosed(Op op, Node body, boolean negated) {
      int opening = add(op, 0, 0);
      if (op == Op.BEHIND) {
        Extent extent = Extent.of(body);
        add(Op.WIDTH, extent.minWidth(), extent.maxWidth());
      }
      emit(body);
      add(Op.MATCH, 0, 0);
      patch(opening, code.size(), negated ? 1 : 0);
    }

    private void choice(List<Node> options) {
      List<Integer> exits = new ArrayList<>();
      for (Node option : options.subList(0, options.size() - 1)) {
        int split = add(Op.SPLIT, 0, 0);
        emit(option);
        exits.add(add(Op.JUMP, 0, 0));
        patch(split, split + 1, code.size());
      }
      emit(options.get(options.size() - 1));
      exits.forEach(exit -> patch(exit, code.size(), 0));
    }

    private void repeat(Node.Repeat repeat) {
      if (repeat.body() instanceof Node.Bytes bytes) {
        add(repeat.lazy() ? Op.LAZY : Op.GREEDY, repeat.min(), repeat.max(), bytes.set());
        return;
      }
      boolean endless = repeat.max() == Node.UNBOUNDED;
      for (int round = endless ? 1 : 0; round < repeat.min(); round++) {
        emit(repeat.body());
      }
      List<Integer> splits = new ArrayList<>();
      if (endless) {
        // The last required round is the loop's own body, entered past its split.
        if (repeat.min() > 0) {
          add(Op.JUMP, code.size() + 2, 0);
        }
        splits.add(add(Op.SPLIT, 0, 0));
        loop(repeat.body(), splits.get(0));
      } else {
        for (int round = repeat.min(); round < repeat.max(); round++) {
          splits.add(add(Op.SPLIT, 0, 0));
          emit(repeat.body());
        }
      }
      int exit = code.size();
      splits.forEach(
          split ->
              patch(split, repeat.lazy() ? exit : split + 1, repeat.lazy() ? split + 1 : exit));
    }

    private void loop(Node body, int split) {
      if (Extent.of(body).minWidth() > 0) {
        emit(body);
      } else {
        int began = slots++;
        add(Op.SAVE, began, 0);
        emit(body);
        add(Op.EXIT_IF_EMPTY, began, code.size() + 2);
      }
      add(Op.JUMP, split, 0);
    }
  }
}
