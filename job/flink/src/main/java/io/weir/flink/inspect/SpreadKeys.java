package io.weir.flink.inspect;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.runtime.state.KeyGroupRangeAssignment;

/** Keys for records that have no state, by which they reach every subtask of a keyed operator. */
final class SpreadKeys {
  private SpreadKeys() {}

  /** One key in each key group, in no order. That holds at any parallelism. */
  static List<String> of(RuntimeContext context) {
    int groups = context.getTaskInfo().getMaxNumberOfParallelSubtasks();
    Map<Integer, String> keys = new LinkedHashMap<>();
    for (int candidate = 0; keys.size() < groups; candidate++) {
      String key = Integer.toString(candidate);
      keys.putIfAbsent(KeyGroupRangeAssignment.assignToKeyGroup(key, groups), key);
    }
    return List.copyOf(keys.values());
  }

  /** Of a record that was sent under every key, the copy that the calling subtask acts on. */
  static String own(RuntimeContext context) {
    org.apache.flink.api.common.TaskInfo task = context.getTaskInfo();
    return of(context).stream()
        .filter(
            key ->
                KeyGroupRangeAssignment.assignKeyToParallelOperator(
                        key,
                        task.getMaxNumberOfParallelSubtasks(),
                        task.getNumberOfParallelSubtasks())
                    == task.getIndexOfThisSubtask())
        .findFirst()
        .orElseThrow();
  }
}
