package io.weir.rules.model;

import org.jspecify.annotations.Nullable;

/**
 * Where a rule matched. The three texts are printable: a byte that is a control character or not
 * UTF-8 is written {@code \xNN}, and a secret is masked.
 *
 * @param start the offset of the first byte, or -1 where it is not known because the match began in
 *     an earlier record
 * @param end the offset just past the match in its stream, line or buffer
 * @param before a little of what precedes the match
 * @param text the matched text, as far as it is at hand; a long one is shortened in the middle
 * @param after a little of what follows the match
 * @param buffer the protocol field that the offsets count in, if not the stream or line
 */
public record Match(
    long start, long end, String before, String text, String after, @Nullable String buffer) {

  /** The matched text with its surroundings. */
  public String excerpt() {
    return before + text + after;
  }
}
