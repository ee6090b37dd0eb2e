package io.weir.flink.control;

/**
 * How far the compiler has come in the control topic.
 *
 * @param resume where to read from again: before the parts of any update that is not whole yet
 * @param next updates whose last record lies before this offset are dealt with
 * @param updates how many those are; an update's number is the version that it makes
 */
record Position(long resume, long next, long updates) {
  static final Position START = new Position(0, 0, 0);
}
