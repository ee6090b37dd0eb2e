package io.weir.engine.literal;

import io.weir.engine.stream.Longs;
import io.weir.engine.stream.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/**
 * Builds the {@link Trie} and its {@link KeyTables} straight from the sorted literals, with no node
 * objects, so that a million literals fit a small heap.
 */
final class TrieBuilder {
  /**
   * The two halves of the automaton.
   *
   * @param keys a literal for each distinct key
   */
  record Result(Trie trie, KeyTables tables, List<Literal> keys) {}

  private static final Comparator<Literal> ORDER =
      Comparator.comparing(Literal::caseless)
          .thenComparing(Literal::bytes, Arrays::compareUnsigned);

  private final List<Literal> deep = new ArrayList<>();
  private final List<Literal> shallow = new ArrayList<>();
  private final List<Literal> keys = new ArrayList<>();
  private final KeyTables tables;
  private final byte[] labels;
  private final long[] flags;
  private final int[] failureOf;
  private final Longs edges = new Longs();

  /** The state in which each deep literal ends. */
  private final int[] finalStates;

  static Result build(List<Literal> literals) {
    return new TrieBuilder(literals).build();
  }

  private TrieBuilder(List<Literal> literals) {
    Literal[] sorted = literals.toArray(Literal[]::new);
    Arrays.sort(sorted, ORDER);
    long states = 1;
    for (Literal literal : sorted) {
      List<Literal> kind = literal.bytes().length < Keys.LENGTH ? shallow : deep;
      kind.add(literal);
      if (hasNewKey(kind, kind.size() - 1)) {
        keys.add(literal);
      }
      states +=
          Math.max(
              0, literal.bytes().length - Math.max(shared(kind, kind.size() - 1), Keys.LENGTH - 1));
    }
    if (states > Trie.MAX_STATE) {
      throw new IllegalArgumentException(
          "the literals need more than the limit of " + Trie.MAX_STATE + " states");
    }
    tables = KeyTables.forKeys(keys);
    labels = new byte[(int) states + 1 + Long.BYTES];
    flags = new long[((int) states / 64 + 1) * Trie.FLAG_WORDS];
    failureOf = new int[(int) states];
    finalStates = new int[deep.size()];
  }

  /** How many bytes a literal shares with the one before it. */
  private static int shared(List<Literal> sorted, int index) {
    if (index == 0 || sorted.get(index - 1).caseless() != sorted.get(index).caseless()) {
      return 0;
    }
    int differ = Arrays.mismatch(sorted.get(index - 1).bytes(), sorted.get(index).bytes());
    return differ < 0 ? sorted.get(index).bytes().length : differ;
  }

  private static boolean hasNewKey(List<Literal> sorted, int index) {
    return shared(sorted, index) < Keys.lengthOf(sorted.get(index));
  }

  private Result build() {
    layOutPaths();
    Trie paths = trie(new int[0], new int[0]);
    Longs loops = linkFailures(paths);
    loops.sortDistinct();
    for (int i = 0; i < loops.size(); i++) {
      edges.add(loops.get(i));
    }
    int reporting = 0;
    int failing = 0;
    for (int word = 0; word < flags.length; word += Trie.FLAG_WORDS) {
      flags[word + Trie.RANKS] = (long) reporting << 32 | failing;
      reporting += Long.bitCount(flags[word + Trie.REPORTS]);
      failing += Long.bitCount(flags[word + Trie.FAILS]);
    }
    int[] failures = Arrays.stream(failureOf).filter(state -> state != 0).toArray();
    return new Result(trie(failures, outputs(paths, reporting)), tables, keys);
  }

  private Trie trie(int[] failures, int[] outputs) {

    for (int i = 0; i < edges.size(); i++) {

      set(Trie.BRANCHES, Branches.source(edges.get(i)));
    }
    return new Trie(labels, flags, Branches.of(edges.toArray()), failures, outputs);
  }

  private void layOutPaths() {
    int[] path =
        new int[deep.stream().mapToInt(literal -> literal.bytes().length).max().orElse(0) + 1];
    int last = 0;
    for (int i = 0; i < deep.size(); i++) {
      byte[] bytes = deep.get(i).bytes();
      int depth = shared(deep, i);
      if (depth < Keys.LENGTH) {
        set(Trie.LEAF, last);
        depth = Keys.LENGTH;
        path[depth] = ++last;
        tables.put(deep.get(i), Gate.of(last, withKeyOf(i)));
      } else if (path[depth] != last) {
        set(Trie.LEAF, last);
        edges.add(Branches.edge(path[depth], bytes[depth] & 0xff, last + 1));
      }
      for (; depth < bytes.length; depth++) {
        path[depth + 1] = ++last;
        labels[last] = bytes[depth];
      }
      finalStates[i] = last;
      set(Trie.REPORTS, last);
    }
    set(Trie.LEAF, last);
  }

  /** The deep literals from an index on that have the same key. */
  private List<Literal> withKeyOf(int first) {
    int end = first + 1;
    while (end < deep.size() && !hasNewKey(deep, end)) {
      end++;
    }
    return deep.subList(first, end);
  }

  /**
   * Finds failures level by level, each literal carrying its own state down. Gives the edges by
   * which a run of one byte stays in its deepest state, which let a scan skip the run.
   */
  private Longs linkFailures(Trie trie) {
    int[] active = new int[deep.size()];
    int[] states = new int[deep.size()];
    Arrays.setAll(active, i -> i);
    Arrays.setAll(states, i -> keyState(deep.get(i), Keys.LENGTH));
    Longs loops = new Longs();
    for (int depth = Keys.LENGTH, count = active.length; count > 0; depth++) {
      int kept = 0;
      for (int i = 0; i < count; i++) {
        Literal literal = deep.get(active[i]);
        byte[] bytes = literal.bytes();
        int state = states[i];
        if (Keys.isRun(bytes, depth) && trie.child(state, bytes[0]) == 0) {
          loops.add(Branches.edge(state, bytes[0] & 0xff, state));
        }
        if (depth < bytes.length) {
          active[kept] = active[i];
          states[kept] = trie.child(state, bytes[depth]);
          linkFailure(trie, state, states[kept++], literal, depth + 1);
        }
      }
      count = kept;
    }
    return loops;
  }

  private void linkFailure(Trie trie, int parent, int state, Literal literal, int depth) {
    int failure = 0;
    for (int suffix = failureOf[parent]; suffix != 0 && failure == 0; suffix = failureOf[suffix]) {
      failure = trie.child(suffix, literal.bytes()[depth - 1]);
    }
    failureOf[state] = failure != 0 ? failure : keyState(literal, depth);
    if (failureOf[state] != 0) {
      set(Trie.FAILS, state);
      if (trie.has(Trie.REPORTS, failureOf[state])) {
        set(Trie.REPORTS, state);
      }
    }
  }

  /** The state of the eight bytes of a literal that end at {@code end}, or 0. */
  private int keyState(Literal literal, int end) {
    long key = Window.longAt(literal.bytes(), end - Keys.LENGTH);
    return Gate.state(tables.of(Keys.modeOf(literal), true).get(key));
  }

  /** A state's list has its own reports, then goes on with its failure's. */
  private int[] outputs(Trie trie, int reporting) {
    int[] nodes = new int[2 * (1 + reporting + deep.size() + shallow.size())];
    int free = 1 + reporting;
    int[] heirs = new int[reporting];
    int heirCount = 0;
    for (int state = 1, i = 0; state < failureOf.length; state++) {
      if (i < deep.size() && finalStates[i] == state) {
        int node = trie.outputOf(state);
        nodes[2 * node] = deep.get(i++).report();
        for (; i < deep.size() && finalStates[i] == state; i++) {
          nodes[2 * node + 1] = free;
          node = free++;
          nodes[2 * node] = deep.get(i).report();
        }
        nodes[2 * node + 1] =
            trie.has(Trie.REPORTS, failureOf[state]) ? trie.outputOf(failureOf[state]) : 0;
      } else if (trie.has(Trie.REPORTS, state)) {
        heirs[heirCount++] = state;
      }
    }
    for (int i = 0; i < heirCount; i++) {
      int owner = failureOf[heirs[i]];
      while (Arrays.binarySearch(finalStates, owner) < 0) {
        owner = failureOf[owner];
      }
      System.arraycopy(nodes, 2 * trie.outputOf(owner), nodes, 2 * trie.outputOf(heirs[i]), 2);
    }
    for (int i = 0; i < shallow.size(); i++, free++) {
      if (hasNewKey(shallow, i)) {
        tables.put(shallow.get(i), free);
      } else {
        nodes[2 * free - 1] = free;
      }
      nodes[2 * free] = shallow.get(i).report();
    }
    return Arrays.copyOf(nodes, 2 * free);
  }

  private void set(int flag, int state) {
    flags[(state >>> 6) * Trie.FLAG_WORDS + flag] |= 1L << state;
  }
}
