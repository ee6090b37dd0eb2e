package io.weir.engine.syntax;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads PCRE syntax into a tree, by recursive descent. */
final class Parser {
  private final Source source;
  private final Groups groups;
  private int depth;

  Parser(Source source, Groups groups) {
    this.source = source;
    this.groups = groups;
  }

  Node pattern() {
    if (source.take("(*UTF8)") || source.take("(*UTF)")) {
      source.flags |= Flags.UTF8;
    }
    Node tree = choice();
    if (source.peek() != Source.END) {
      throw source.error("this ) closes nothing", source.at);
    }
    return tree;
  }

  private Node choice() {
    List<Node> options = new ArrayList<>();
    do {
      List<Node> items = new ArrayList<>();
      while (skipIgnored() != Source.END && (source.quoting || "|)".indexOf(source.peek()) < 0)) {
        Node atom = atom();
        if (atom != null) {
          items.add(repeated(atom));
        }
      }
      options.add(Node.sequence(items));
    } while (source.take("|"));
    return Node.choice(options);
  }

  /** Steps over comments, quote marks and, in extended mode, spaces; gives the next byte. */
  private int skipIgnored() {
    while (true) {
      source.skipQuoteMarks();
      int start = source.at;
      int next = source.peek();
      boolean extended = !source.quoting && source.has(Flags.EXTENDED);
      if (!source.quoting && source.take("(?#")) {
        if (!skipPast(')')) {
          throw source.error("this comment is never closed", start);
        }
      } else if (extended && next == '#') {
        skipPast('\n');
      } else if (extended && (next == ' ' || (next >= '\t' && next <= '\r'))) {
        source.at++;
      } else {
        return next;
      }
    }
  }

  private boolean skipPast(char mark) {
    for (int next = source.peek(); next != Source.END; next = source.peek()) {
      source.at++;
      if (next == mark) {
        return true;
      }
    }
    return false;
  }

  private Node repeated(Node atom) {
    skipIgnored();
    Node.Repeat count = count();
    if (count == null) {
      return atom;
    }
    boolean possessive = source.take("+");
    boolean lazy = !possessive && source.take("?") != source.has(Flags.UNGREEDY);
    Node repeat = new Node.Repeat(atom, count.min(), count.max(), lazy);
    return possessive ? new Node.Atomic(repeat) : repeat;
  }

  /** Reads a quantifier if one comes next, as a repeat of nothing. */
  private Node.@Nullable Repeat count() {
    int start = source.at;
    int mark = source.quoting ? Source.END : source.peek();
    if (mark == '*' || mark == '+' || mark == '?') {
      source.at++;
      return new Node.Repeat(
          Node.EMPTY, mark == '+' ? 1 : 0, mark == '?' ? 1 : Node.UNBOUNDED, false);
    }
    if (mark != '{') {
      return null;
    }
    source.at++;
    int min = source.number(10, Integer.MAX_VALUE);
    int max = source.take(",") ? source.number(10, Integer.MAX_VALUE) : min;
    if (min < 0 || !source.take("}")) {
      source.at = start;
      return null;
    }
    if (Math.max(min, max) > Limits.REPEAT) {
      throw source.error("the count is above the limit of " + Limits.REPEAT, start);
    }
    if (max >= 0 && max < min) {
      throw source.error("the count runs backwards", start);
    }
    return new Node.Repeat(Node.EMPTY, min, max < 0 ? Node.UNBOUNDED : max, false);
  }

  /** The next thing that can be repeated, or null for a change of flags. */
  private @Nullable Node atom() {
    int start = source.at;
    if (source.quoting) {
      return character(source.character());
    }
    if (count() != null) {
      throw source.error("there is nothing here to repeat", start);
    }
    boolean multiline = source.has(Flags.MULTILINE);
    if (source.take("^")) {
      return new Node.Anchor(multiline ? Boundary.LINE_START : Boundary.STREAM_START);
    } else if (source.take("$")) {
      return new Node.Anchor(multiline ? Boundary.LINE_END : Boundary.LAST_LINE_END);
    } else if (source.take(".")) {
      return anyBut(source.has(Flags.DOT_ALL) ? "" : "\n\n");
    }
    return switch (source.peek()) {
      case '(' -> group();
      case '[' -> Brackets.read(source).toNode(source);
      case '\\' -> escape();
      default -> character(source.character());
    };
  }

  private Node anyBut(String ends) {
    return CharacterSet.of(ends).complement().toNode(source);
  }

  private Node character(int character) {
    return new CharacterSet().addWritten(character, character, source).toNode(source);
  }

  private Node escape() {
    int start = source.at;
    CharacterSet set = Escapes.set(source);
    if (set != null) {
      return set.toNode(source);
    }
    int letter = source.peek(1);
    source.at += 2;
    Node node =
        switch (letter) {
          case 'A' -> new Node.Anchor(Boundary.STREAM_START);
          case 'z' -> new Node.Anchor(Boundary.STREAM_END);
          case 'Z' -> new Node.Anchor(Boundary.LAST_LINE_END);
          case 'b' -> new Node.Anchor(Boundary.WORD_EDGE);
          case 'B' -> new Node.Anchor(Boundary.NOT_WORD_EDGE);
          case 'C' -> new Node.Bytes(ByteSet.ALL);
          case 'N' -> anyBut("\n\n");
          case 'R' -> lineBreak();
          case 'g', 'k' -> groups.reference(referencedGroup(letter), start);
          default -> letter >= '1' && letter <= '9' ? decimalReference(start) : null;
        };
    if (node != null) {
      return node;
    }
    source.at = start;
    return character(Escapes.character(source));
  }

  private Node lineBreak() {
    Node pair = Node.sequence(List.of(character('\r'), character('\n')));
    return new Node.Atomic(
        Node.choice(List.of(pair, CharacterSet.of(Escapes.VERTICAL).toNode(source))));
  }

  /** As in PCRE, a number from 8 up is a character unless that many groups came before it. */
  private @Nullable Node decimalReference(int start) {
    source.at = start + 1;
    int group = source.number(10, Integer.MAX_VALUE);
    return group < 8 || group <= groups.count() ? groups.reference(group, start) : null;
  }

  private int referencedGroup(int letter) {
    if (letter == 'k' && source.take("<")) {
      return groups.named('>');
    } else if (letter == 'k' && source.take("'")) {
      return groups.named('\'');
    } else if (!source.take("{")) {
      return groups.numbered();
    } else if (source.peek() != '-' && !Character.isDigit(source.peek())) {
      return groups.named('}');
    }
    int group = groups.numbered();
    if (!source.take("}")) {
      throw source.error("expected }", source.at);
    }
    return group;
  }

  private @Nullable Node group() {
    int start = source.at++;
    if (source.sees("*")) {
      throw source.error("control verbs are not supported", start);
    } else if (!source.take("?")) {
      return capture(groups.open(), start);
    } else if (source.take("=") || source.take("!")) {
      boolean negated = source.peek(-1) == '!';
      return new Node.Look(body(start, source.flags), false, negated);
    } else if (source.take("<=") || source.take("<!")) {
      return lookBehind(source.peek(-1) == '!', start);
    } else if (source.take(">")) {
      return new Node.Atomic(body(start, source.flags));
    } else if (source.take("P=")) {
      return groups.reference(groups.named(')'), start);
    } else if (source.take("P<") || source.take("<") || source.take("'")) {
      return capture(groups.open(source.name(source.peek(-1) == '<' ? '>' : '\''), start), start);
    }
    return flagged(start);
  }

  private Node capture(int group, int start) {
    return groups.close(group, body(start, source.flags));
  }

  private Node lookBehind(boolean negated, int start) {
    Node body = body(start, source.flags);
    if (Extent.of(body).maxWidth() > Limits.LOOK_BEHIND) {
      throw source.error("a look-behind can span at most " + Limits.LOOK_BEHIND + " bytes", start);
    }
    return new Node.Look(body, true, negated);
  }

  private @Nullable Node flagged(int start) {
    int flags = source.flags;
    for (boolean on = true; !source.sees(")") && !source.sees(":"); source.at++) {
      int flag = Flags.inline(source.peek());
      if (on && source.peek() == '-') {
        on = false;
      } else if (flag == 0) {
        throw source.error(unsupportedGroup(source.peek()), start);
      }
      flags = on ? flags | flag : flags & ~flag;
    }
    if (source.take(":")) {
      return body(start, flags);
    }
    source.at++;
    source.flags = flags;
    return null;
  }

  private static String unsupportedGroup(int mark) {
    if (mark == Source.END) {
      return "this ( is never closed";
    } else if (Character.isDigit(mark) || "RP&+".indexOf(mark) >= 0) {
      return "recursion and subroutine calls are not supported";
    }
    return switch (mark) {
      case '(' -> "conditional groups are not supported";
      case '|' -> "branch-reset groups are not supported";
      default -> "unknown kind of group or inline flag";
    };
  }

  private Node body(int start, int flags) {
    if (++depth > Limits.NESTING) {
      throw source.error("groups nest deeper than the limit of " + Limits.NESTING, start);
    }
    int outer = source.flags;
    source.flags = flags;
    Node body = choice();
    if (!source.take(")")) {
      throw source.error("this ( is never closed", start);
    }
    source.flags = outer;
    depth--;
    return body;
  }
}
