package io.weir.engine.syntax;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads a character class in square brackets. */
final class Brackets {
  private static final Map<String, String> POSIX =
      Map.ofEntries(
          Map.entry("alnum", "09AZaz"),
          Map.entry("alpha", "AZaz"),
          Map.entry("ascii", "\0\177"),
          Map.entry("blank", "\t\t  "),
          Map.entry("cntrl", "\0\37\177\177"),
          Map.entry("digit", Escapes.DIGITS),
          Map.entry("graph", "!~"),
          Map.entry("lower", "az"),
          Map.entry("print", " ~"),
          Map.entry("punct", "!/:@[`{~"),
          Map.entry("space", Escapes.SPACE),
          Map.entry("upper", "AZ"),
          Map.entry("word", Escapes.WORD),
          Map.entry("xdigit", "09AFaf"));

  private final Source source;
  private final int start;
  private final CharacterSet members = new CharacterSet();

  private Brackets(Source source) {
    this.source = source;
    this.start = source.at;
  }

  static CharacterSet read(Source source) {
    return new Brackets(source).read();
  }

  private CharacterSet read() {
    if (posixLength() > 0) {
      throw source.error("a POSIX class belongs inside brackets, as in [[:alpha:]]", start);
    }
    source.at++;
    source.skipQuoteMarks();
    boolean negated = !source.quoting && source.take("^");
    do {
      member();
    } while (!sees(']'));
    source.at++;
    return negated ? members.complement() : members;
  }

  /** Whether this mark comes next, unquoted. */
  private boolean sees(char mark) {
    source.skipQuoteMarks();
    return !source.quoting && source.peek() == mark;
  }

  private void member() {
    CharacterSet named = named();
    if (named != null) {
      members.addAll(named);
      return;
    }
    int lowAt = source.at;
    int low = character();
    int high = low;
    if (sees('-')) {
      source.at++;
      named = named();
      if (named != null || sees(']')) {
        members.add('-', '-').addAll(named != null ? named : new CharacterSet());
      } else {
        high = character();
      }
    }
    if (high < low) {
      throw source.error("the range runs backwards", lowAt);
    }
    members.addWritten(low, high, source);
  }

  private int character() {
    if (source.peek() == Source.END) {
      throw source.error("this [ is never closed", start);
    }
    return !source.quoting && source.peek() == '\\'
        ? Escapes.character(source)
        : source.character();
  }

  private @Nullable CharacterSet named() {
    source.skipQuoteMarks();
    if (source.quoting) {
      return null;
    }
    int length = posixLength();
    if (length == 0) {
      return Escapes.set(source);
    }
    boolean negated = source.peek(2) == '^';
    StringBuilder name = new StringBuilder();
    for (int i = negated ? 3 : 2; i < length - 2; i++) {
      name.append((char) source.peek(i));
    }
    boolean cased = "lower".contentEquals(name) || "upper".contentEquals(name);
    String ends = POSIX.get(cased && source.has(Flags.CASELESS) ? "alpha" : name.toString());
    if (source.peek(1) != ':') {
      throw source.error("POSIX collating elements are not supported", source.at);
    }
    if (ends == null) {
      throw source.error("unknown POSIX class", source.at);
    }
    source.at += length;
    return negated ? CharacterSet.of(ends).complement() : CharacterSet.of(ends);
  }

  /** The length of the {@code [:name:]}, {@code [.x.]} or {@code [=x=]} that comes next, or 0. */
  private int posixLength() {
    int mark = source.peek(1);
    if (source.peek() != '[' || (mark != ':' && mark != '.' && mark != '=')) {
      return 0;
    }
    int length = source.peek(2) == '^' ? 3 : 2;
    while (source.peek(length) != Source.END && ByteSet.WORD.contains(source.peek(length))) {
      length++;
    }
    return length > 2 && source.peek(length) == mark && source.peek(length + 1) == ']'
        ? length + 2
        : 0;
  }
}
