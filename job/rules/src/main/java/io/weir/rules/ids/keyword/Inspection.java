package io.weir.rules.ids.keyword;

import io.weir.rules.ids.match.Operand;
import io.weir.rules.ids.match.Step;
import io.weir.rules.ids.match.Walk;
import io.weir.rules.ids.rule.Buffer;
import io.weir.rules.ids.rule.Look;
import io.weir.rules.ids.rule.View;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The steps of a rule being drafted, each with the buffer that it has been put on. */
final class Inspection {
  /** Steps call each other, so their number bounds the stack. */
  private static final int MOST_STEPS = 500;

  /**
   * Steps with equal targets share a cursor.
   *
   * @param mention tells apart two selections of one view, where each begins afresh
   * @param decoded where the steps go that are on a {@code base64_decode}'s result
   */
  private record Target(View view, int mention, @Nullable Decoded decoded) {
    static final Target PAYLOAD = plain(View.of(Buffer.PAYLOAD));

    static Target plain(View view) {
      return new Target(view, 0, null);
    }
  }

  /** Equal only to itself. */
  private static final class Decoded {
    final List<Step> steps = new ArrayList<>();
  }

  private record Entry(Target target, Supplier<Step> step) {}

  private final Dialect dialect;
  private final List<Entry> entries = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();
  private final Set<Target> mayBeAbsent = new HashSet<>();
  private Target selected = Target.PAYLOAD;

  /** Where the last step went that moves a cursor. */
  private Target latest = Target.PAYLOAD;

  private @Nullable Target decoded;
  private @Nullable ContentDraft content;
  private int contentIndex;

  Inspection(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Puts the steps that follow on a buffer. */
  void select(View view) {
    boolean afresh = dialect == Dialect.SNORT3 || view.buffer().repeats();
    selected = new Target(view, afresh ? entries.size() + 1 : 0, null);
  }

  View selected() {
    return selected.view;
  }

  void transform(String name, String argument, Option option) {
    if (!isSticky() || selected.decoded != null) {
      throw option.bad("must follow a buffer, such as http.uri");
    }
    try {
      selected = new Target(selected.view.then(name, argument), selected.mention, null);
    } catch (IllegalArgumentException e) {
      throw option.bad(String.valueOf(e.getMessage()));
    }
  }

  /** Lets the selected buffer be absent. */
  void allowAbsence(Option option) {
    if (selected.view.buffer().field() == null) {
      throw option.bad("must follow a buffer, such as http.referer");
    }
    mayBeAbsent.add(selected);
  }

  void addContent(ContentDraft draft, Option option) {
    content = draft;
    contentIndex = entries.size();
    latest = selected;
    add(selected, draft::build, option);
  }

  /** The content that a modifier belongs to. */
  ContentDraft content(Option modifier) {
    if (content == null) {
      throw modifier.bad("must follow a content");
    }
    return content;
  }

  /** The last step, if it is a content that a relative test would now follow. */
  @Nullable ContentDraft lastContent() {
    boolean follows =
        contentIndex == entries.size() - 1 && (!isSticky() || selected.equals(latest));
    return follows ? content : null;
  }

  /** Moves the last content to another buffer, as the older modifiers do. */
  void moveContent(View view, Option modifier) {
    ContentDraft draft = content(modifier);
    latest = targetFor(view);
    entries.set(contentIndex, new Entry(latest, draft::build));
  }

  /** Adds a step that sets a cursor, on the selected buffer unless another is given. */
  void addSearch(Step step, @Nullable View view, Option option) {
    latest = view == null ? selected : targetFor(view);
    add(latest, () -> step, option);
  }

  /** Adds a step on the selected buffer; with none, a relative one joins the step before it. */
  void addTest(Step step, boolean relative, Option option) {
    latest = relative && !isSticky() && dialect != Dialect.SNORT3 ? latest : selected;
    add(latest, () -> step, option);
  }

  /** Adds a step on a buffer that its keyword implies, whatever is selected. */
  void addOn(View view, Step step, Option option) {
    add(Target.plain(view), () -> step, option);
  }

  /** Begins a decoded buffer; its steps are in the list once the rule is complete. */
  List<Step> beginDecoded() {
    Decoded steps = new Decoded();
    decoded = new Target(selected.view, 0, steps);
    return Collections.unmodifiableList(steps.steps);
  }

  void selectDecoded(Option option) {
    if (decoded == null) {
      throw option.bad("must follow a base64_decode");
    }
    selected = decoded;
  }

  boolean hasVariables() {
    return !variables.isEmpty();
  }

  /** Gives the index of a new variable. */
  int define(Option name) {
    if (!name.value().matches("[A-Za-z_][\\w.-]*")) {
      throw name.bad("'" + name.value() + "' is not a name for a variable");
    } else if (variables.size() == Walk.MOST_VARIABLES) {
      throw name.unsupported("a rule with more than " + Walk.MOST_VARIABLES + " variables");
    }
    variables.add(name.value());
    return variables.size() - 1;
  }

  /** A number within bounds, or a variable that has been defined. */
  Operand operand(Option value, long least, long most) {
    String text = value.unquoted();
    int variable = variables.lastIndexOf(text);
    if (variable >= 0) {
      return new Operand(0, variable);
    } else if (!text.isEmpty() && Character.isLetter(text.charAt(0))) {
      throw value.bad("no byte_extract or byte_math before it defines " + text);
    }
    return Operand.of(value.number(least, most));
  }

  /** The steps by buffer, in the order in which the rule first uses each. */
  List<Look> looks() {
    Map<Target, List<Step>> steps = new LinkedHashMap<>();
    for (Entry entry : entries) {
      Decoded inner = entry.target.decoded;
      (inner != null ? inner.steps : steps.computeIfAbsent(entry.target, key -> new ArrayList<>()))
          .add(entry.step.get());
    }
    List<Look> looks = new ArrayList<>();
    steps.forEach(
        (target, own) ->
            looks.add(new Look(target.view, List.copyOf(own), mayBeAbsent.contains(target))));
    return List.copyOf(looks);
  }

  private boolean isSticky() {
    return selected.decoded != null || selected.view.buffer() != Buffer.PAYLOAD;
  }

  private Target targetFor(View view) {
    boolean same = selected.view.buffer() == view.buffer() && selected.decoded == null;
    return same ? selected : Target.plain(view);
  }

  private void add(Target target, Supplier<Step> step, Option option) {
    if (entries.size() == MOST_STEPS) {
      throw option.unsupported("a rule with more than " + MOST_STEPS + " tests");
    }
    entries.add(new Entry(target, step));
  }
}
