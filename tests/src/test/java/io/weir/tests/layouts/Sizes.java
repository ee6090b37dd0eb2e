package io.weir.tests.layouts;

import io.weir.engine.Blueprints;
import io.weir.engine.ac.CachedAc;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.literal.FilteredTrie;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.plan.Blueprint;
import io.weir.engine.plan.LayoutChoice;
import io.weir.engine.run.Program;
import io.weir.engine.table.ActTransitions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The bytes that each layout holds, beside what its paper reports. No clock is involved. */
final class Sizes {
  private static final Map<String, String> PAPERS =
      Map.of(
          "ac-lookup", "14.44",
          "ac-bitmap", "3.89",
          "ac-linear", "3.23",
          "ac-huffman", "up to 10% below linear",
          "cdfa", "3.3 to 6.2",
          "act", "4 to 70×",
          "d2fa", "1 to 19×",
          "act-d2fa", "6 to 75×",
          "bitmap", "half the saving of `merged`",
          "merged", "10 to 25×");

  private Sizes() {}

  static Markdown ofLiterals(Path patterns) {
    List<Blueprint> sets =
        List.of("ids-literals", "av-literals", "log-domains").stream()
            .map(name -> Blueprints.of(patterns.resolve(name + ".txt")))
            .toList();
    Markdown table =
        new Markdown(
            "layout",
            "ids-literals, bytes",
            "per symbol",
            "paper, on Snort",
            "av-literals",
            "log-domains");
    for (String layout : LayoutFigures.OF_LITERALS) {
      List<LiteralMatcher> packed = sets.stream().map(set -> pack(set, layout).literals()).toList();
      long[] bytes = packed.stream().mapToLong(each -> each.sizeInBytes() - filter(each)).toArray();
      String paper = layout.equals("table") ? "714" : PAPERS.getOrDefault(layout, "");
      row(table, "`" + layout + "`", paper, sets, bytes);
      if (layout.equals("auto")) {
        row(table, "its filter", "", sets, packed.stream().mapToLong(Sizes::filter).toArray());
      }
    }
    return table;
  }

  private static void row(
      Markdown table, String name, String paper, List<Blueprint> sets, long[] bytes) {
    table.row(
        "%s | %,d | %.2f | %s | %.2f | %.2f",
        name,
        bytes[0],
        bytes[0] / symbols(sets.get(0).literals()),
        paper,
        bytes[1] / symbols(sets.get(1).literals()),
        bytes[2] / symbols(sets.get(2).literals()));
  }

  static Markdown ofCachedDfa(Path patterns) {
    List<Literal> literals = Blueprints.of(patterns.resolve("ids-literals.txt")).literals();
    CachedAc.Census whole = CachedAc.census(literals, Integer.MAX_VALUE);
    Markdown table =
        new Markdown(
            "symbols a subset",
            "subsets",
            "transitions stored",
            "gone, of the whole set's DFA",
            "gone, of the subsets' DFAs",
            "2-way",
            "4-way",
            "8-way");
    for (int symbols :
        new int[] {Integer.MAX_VALUE, 1 << 15, 1 << 14, CachedAc.SYMBOLS_PER_SUBSET}) {
      CachedAc.Census census = CachedAc.census(literals, symbols);
      List<LiteralMatcher> packed =
          CachedAc.WAYS.stream()
              .map(ways -> CachedAc.pack(literals, symbols, List.of(ways)))
              .toList();
      table.row(
          "%s | %d | %,d | %.1f%% | %.1f%% | %.2f | %.2f | %.2f",
          symbols == Integer.MAX_VALUE ? "all of one case" : symbols,
          packed.get(0).stateInts(),
          census.stored(),
          100 - 100.0 * census.stored() / (whole.stored() + whole.cached()),
          100.0 * census.cached() / (census.stored() + census.cached()),
          packed.get(0).sizeInBytes() / symbols(literals),
          packed.get(1).sizeInBytes() / symbols(literals),
          packed.get(2).sizeInBytes() / symbols(literals));
    }
    return table;
  }

  static Markdown ofDfas(Path patterns) {
    Blueprint set = Blueprints.of(patterns.resolve("ids-regex.txt"));
    int states = set.dfas().stream().mapToInt(Dfa::states).sum();
    double baseline = pack(set, "table").transitions().sizeInBytes();
    Markdown table =
        new Markdown(
            "layout of " + set.dfas().size() + " DFAs with " + states + " states",
            "bytes",
            "per state",
            "smaller than `table`",
            "paper");
    String format = "%s | %,d | %.0f | %.1f× | %s";
    for (String layout : LayoutFigures.OF_DFAS) {
      long bytes = pack(set, layout).transitions().sizeInBytes();
      String paper = PAPERS.getOrDefault(layout, "");
      table.row(
          format, "`" + layout + "`", bytes, (double) bytes / states, baseline / bytes, paper);
      for (int tables = 4; layout.equals("act") && tables > 0; tables /= 2) {
        bytes = ActTransitions.pack(set.dfas(), tables).sizeInBytes();
        String name = "with " + tables + " of its 8 tables";
        table.row(format, name, bytes, (double) bytes / states, baseline / bytes, "");
      }
    }
    return table;
  }

  private static Program pack(Blueprint set, String layout) {
    return new LayoutChoice(set, layout, Long.MAX_VALUE).fastest().orElseThrow().program();
  }

  private static long filter(LiteralMatcher matcher) {
    return matcher instanceof FilteredTrie trie ? trie.filterBytes() : 0;
  }

  private static double symbols(List<Literal> literals) {
    return literals.stream().mapToLong(literal -> literal.bytes().length).sum();
  }
}
