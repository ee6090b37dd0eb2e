package io.weir.engine.plan;

import static io.weir.engine.plan.Form.ONLY_IF_FORCED;

import io.weir.engine.ac.CachedAc;
import io.weir.engine.ac.CompressedAc;
import io.weir.engine.ac.Encoding;
import io.weir.engine.ac.FullAc;
import io.weir.engine.codec.FormatException;
import io.weir.engine.dfa.ClassTables;
import io.weir.engine.dfa.Dfa;
import io.weir.engine.dfa.Transitions;
import io.weir.engine.literal.FilteredTrie;
import io.weir.engine.literal.Literal;
import io.weir.engine.literal.LiteralMatcher;
import io.weir.engine.table.ActD2faTransitions;
import io.weir.engine.table.ActTransitions;
import io.weir.engine.table.BitmapTransitions;
import io.weir.engine.table.D2faTransitions;
import io.weir.engine.table.FullTransitions;
import java.util.List;
import java.util.Optional;

/** The table of layouts. In each list the first is the default, and the fastest. */
public final class Layouts {
  static final List<Form<Literal, LiteralMatcher>> LITERALS =
      List.of(
          new Form<>("filtered", 1, FilteredTrie::pack, FilteredTrie::read),
          new Form<>("table", ONLY_IF_FORCED, FullAc::pack, FullAc::read),
          compressed("ac-lookup", ONLY_IF_FORCED, Encoding.LOOKUP),
          compressed("ac-bitmap", 20, Encoding.BITMAP),
          compressed("ac-linear", 25, Encoding.LINEAR),
          compressed("ac-huffman", 70, Encoding.HUFFMAN),
          new Form<>("cdfa", ONLY_IF_FORCED, CachedAc::pack, CachedAc::read));

  static final List<Form<Dfa, Transitions>> DFAS =
      List.of(
          new Form<>("classes", 1, ClassTables::pack, ClassTables::read),
          new Form<>("table", ONLY_IF_FORCED, FullTransitions::pack, FullTransitions::read),
          new Form<>("act", 1.5, ActTransitions::pack, ActTransitions::read),
          new Form<>("act-d2fa", 5, ActD2faTransitions::pack, ActD2faTransitions::read),
          new Form<>("bitmap", 8, BitmapTransitions::pack, BitmapTransitions::read),
          new Form<>("merged", 9, BitmapTransitions::packMerged, BitmapTransitions::read),
          new Form<>("d2fa", 20, D2faTransitions::pack, D2faTransitions::read));

  private Layouts() {}

  private static Form<Literal, LiteralMatcher> compressed(
      String name, double slowness, Encoding encoding) {
    return new Form<>(
        name,
        slowness,
        literals -> CompressedAc.pack(literals, encoding),
        in -> CompressedAc.read(in, encoding));
  }

  public static boolean isOfLiterals(String name) {
    return find(LITERALS, name).isPresent();
  }

  public static boolean isOfDfas(String name) {
    return find(DFAS, name).isPresent();
  }

  static <S, P> Optional<Form<S, P>> find(List<Form<S, P>> forms, String name) {
    return forms.stream().filter(form -> form.name().equals(name)).findFirst();
  }

  /** The layout that a stored set names. */
  static <S, P> Form<S, P> stored(List<Form<S, P>> forms, String name) {
    return find(forms, name).orElseThrow(() -> new FormatException("its layout is unknown"));
  }
}
