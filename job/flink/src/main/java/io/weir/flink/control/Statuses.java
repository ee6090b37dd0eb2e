package io.weir.flink.control;

import io.weir.rules.RuleBook;
import io.weir.schemas.PackStatus;
import io.weir.schemas.RuleStatus;
import io.weir.schemas.StatusOutcome;
import java.util.List;

/** Fills in status records, each well under Kafka's message limit. */
final class Statuses {
  private static final int PROBLEMS_LISTED = 100;
  private static final int DISABLED_LISTED = 1000;
  private static final int LONGEST_PROBLEM = 1000;
  private static final int LONGEST_ID = 200;

  private Statuses() {}

  /** A status that describes the rules in effect. */
  static RuleStatus of(StatusOutcome outcome, RuleBook book) {
    return RuleStatus.newBuilder()
        .setOutcome(outcome)
        .setTimeMillis(System.currentTimeMillis())
        .setVersion(book.ruleSet().version())
        .setRules(book.ruleSet().ruleCount())
        .setPacks(
            book.packs().stream()
                .map(p -> new PackStatus(p.name(), p.files().size(), p.ruleCount()))
                .toList())
        .setDisabledCount(book.disabled().size())
        .setDisabled(
            book.disabled().stream()
                .sorted()
                .limit(DISABLED_LISTED)
                .map(id -> cut(id, LONGEST_ID))
                .toList())
        .build();
  }

  /** The same, as the answer to an update. */
  static RuleStatus answer(StatusOutcome outcome, RuleBook book, Update update, List<?> problems) {
    RuleStatus status = of(outcome, book);
    status.setUpdateId(update.id());
    status.setControlOffset(update.offset());
    return listing(problems, status);
  }

  /** The status, now with these problems. */
  static RuleStatus listing(List<?> problems, RuleStatus status) {
    status.setProblemCount(problems.size());
    status.setProblems(
        problems.stream()
            .limit(PROBLEMS_LISTED)
            .map(p -> cut(p.toString(), LONGEST_PROBLEM))
            .toList());
    return status;
  }

  private static String cut(String text, int longest) {
    return text.length() <= longest ? text : text.substring(0, longest) + "...";
  }
}
