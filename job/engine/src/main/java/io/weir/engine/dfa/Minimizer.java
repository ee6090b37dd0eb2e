package io.weir.engine.dfa;

import io.weir.engine.nfa.Alphabet;
import java.util.Arrays;

/** Hopcroft's minimisation. States that differ in their reports or in resting stay apart. */
final class Minimizer {
  private final Dfa dfa;
  private final int states;

  // The blocks of the partition are slices of order; a block's marked states stand at its front.
  private final int[] order;
  private final int[] indexOf;
  private final int[] blockOf;
  private final int[] blockStart;
  private final int[] blockEnd;
  private final int[] marked;
  private int blocks;

  private Minimizer(Dfa dfa) {
    this.dfa = dfa;
    states = dfa.states();
    order = new int[states];
    indexOf = new int[states];
    blockOf = new int[states];
    blockStart = new int[states];
    blockEnd = new int[states];
    marked = new int[states];
  }

  static Dfa minimize(Dfa dfa) {
    Minimizer minimizer = new Minimizer(dfa);
    minimizer.partitionByReports();
    minimizer.refine();
    return minimizer.quotient();
  }

  private void partitionByReports() {
    Numbering kinds = new Numbering();
    long[] sorted = new long[states];
    for (int state = 0; state < states; state++) {
      long[] accepts = dfa.accepts()[state];
      int[] kind = new int[2 * accepts.length + (dfa.rests(state) ? 1 : 0)];
      for (int i = 0; i < accepts.length; i++) {
        kind[2 * i] = (int) accepts[i];
        kind[2 * i + 1] = (int) (accepts[i] >> 32);
      }
      blockOf[state] = kinds.numberOf(kind, kind.length);
      sorted[state] = (long) blockOf[state] << 32 | state;
    }
    Arrays.sort(sorted);
    blocks = kinds.size();
    for (int index = 0; index < states; index++) {
      int state = (int) sorted[index];
      order[index] = state;
      indexOf[state] = index;
      blockEnd[blockOf[state]] = index + 1;
    }
    System.arraycopy(blockEnd, 0, blockStart, 1, blocks - 1);
  }

  /** Every block splits the others once; the smaller half of a split is a new, later block. */
  private void refine() {
    int classes = dfa.classes();
    int[] firstSource = new int[states * classes];
    int[] nextSource = new int[states * classes];
    Arrays.fill(firstSource, -1);
    for (int edge = 0; edge < nextSource.length; edge++) {
      int arrival = dfa.next()[edge] * classes + edge % classes;
      nextSource[edge] = firstSource[arrival];
      firstSource[arrival] = edge;
    }
    int[] touched = new int[states];
    for (int splitter = 0; splitter < blocks; splitter++) {
      int[] targets = Arrays.copyOfRange(order, blockStart[splitter], blockEnd[splitter]);
      for (int c = 0; c < classes; c++) {
        int count = 0;
        for (int target : targets) {
          for (int edge = firstSource[target * classes + c]; edge >= 0; edge = nextSource[edge]) {
            int source = edge / classes;
            if (marked[blockOf[source]] == 0) {
              touched[count++] = blockOf[source];
            }
            mark(source);
          }
        }
        for (int i = 0; i < count; i++) {
          split(touched[i]);
        }
      }
    }
  }

  private void mark(int state) {
    int block = blockOf[state];
    int front = blockStart[block] + marked[block]++;
    int displaced = order[front];
    order[indexOf[state]] = displaced;
    indexOf[displaced] = indexOf[state];
    order[front] = state;
    indexOf[state] = front;
  }

  private void split(int block) {
    int cut = blockStart[block] + marked[block];
    marked[block] = 0;
    if (cut == blockEnd[block]) {
      return;
    }
    int added = blocks++;
    if (cut - blockStart[block] <= blockEnd[block] - cut) {
      blockStart[added] = blockStart[block];
      blockEnd[added] = cut;
      blockStart[block] = cut;
    } else {
      blockStart[added] = cut;
      blockEnd[added] = blockEnd[block];
      blockEnd[block] = cut;
    }
    for (int index = blockStart[added]; index < blockEnd[added]; index++) {
      blockOf[order[index]] = added;
    }
  }

  /** One state for each block, in the order of their first states, and no two classes alike. */
  private Dfa quotient() {
    int[] number = new int[blocks];
    int[] example = new int[blocks];
    Arrays.fill(number, -1);
    for (int state = 0, count = 0; state < states; state++) {
      if (number[blockOf[state]] < 0) {
        example[count] = state;
        number[blockOf[state]] = count++;
      }
    }
    Numbering columns = new Numbering();
    int[] column = new int[blocks];
    int[] merged = new int[dfa.classes()];
    for (int c = 0; c < merged.length; c++) {
      for (int state = 0; state < blocks; state++) {
        column[state] = number[blockOf[dfa.next()[example[state] * merged.length + c]]];
      }
      merged[c] = columns.numberOf(column, blocks);
    }
    int classes = columns.size();
    int[] next = new int[blocks * classes];
    Arrays.setAll(next, edge -> columns.key(edge % classes)[edge / classes]);
    long[][] accepts = new long[blocks][];
    boolean[] rests = new boolean[blocks];
    for (int state = 0; state < blocks; state++) {
      accepts[state] = dfa.accepts()[example[state]];
      rests[state] = dfa.rests(example[state]);
    }
    int[] classOf = Arrays.stream(dfa.classOf()).map(c -> merged[c]).toArray();
    return Dfa.ordered(
        new Alphabet(classOf, classes),
        next,
        accepts,
        rests,
        number[blockOf[dfa.initial()]],
        number[blockOf[dfa.idle()]]);
  }
}
