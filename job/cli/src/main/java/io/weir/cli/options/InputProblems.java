package io.weir.cli.options;

import io.weir.cli.print.Messages;
import io.weir.rules.input.InputProblem;
import java.util.function.Consumer;

/** Tells the user of the parts of inputs that were not scanned, and counts them. */
public final class InputProblems implements Consumer<InputProblem> {
  /** For each input; a file of the wrong format would else fill the screen. */
  private static final int MOST_LINES_SHOWN = 20;

  private String input = "";
  private long badLines;
  private boolean any;

  @Override
  public void accept(InputProblem problem) {
    if (!problem.input().equals(input)) {
      sumUp();
      input = problem.input();
    }
    any |= !problem.isWarning();
    if (problem.line() == 0 || ++badLines <= MOST_LINES_SHOWN) {
      Messages.say(problem.toString());
    }
  }

  /** Says how many problems were not shown, and returns whether there were any but warnings. */
  public boolean finish() {
    sumUp();
    return any;
  }

  private void sumUp() {
    if (badLines > MOST_LINES_SHOWN) {
      Messages.say(
          input + ": " + Messages.count(badLines - MOST_LINES_SHOWN, "more line") + " not scanned");
    }
    badLines = 0;
  }
}
