package io.weir.engine.literal;

/**
 * A rough guess at how often bytes occur in traffic and logs, taken as a blend of text, binary
 * structures and noise. It steers choices of speed only, never what matches.
 *
 * @param text the chance of the bytes so far at some place in text
 * @param binary the same in binary data
 */
public record ByteOdds(double text, double binary) {
  /** The odds of no bytes at all. */
  public static final ByteOdds CERTAIN = new ByteOdds(1, 1);

  private static final double[] TEXT = new double[256];
  private static final double[] BINARY = new double[256];

  /** In words a letter is far likelier after another than alone. */
  private static final double WORD_BOOST = 2;

  /** The chance that a byte of padding repeats. */
  private static final double RUN = 0.5;

  /** The chance that a number or a token in text goes on. */
  private static final double TOKEN = 0.75;

  static {
    for (int symbol = 0; symbol < 256; symbol++) {
      TEXT[symbol] = symbol >= ' ' && symbol < 0x7f ? 0.002 : 0.00005;
      BINARY[symbol] = symbol < 0x10 ? 0.008 : 0.003;
    }
    String letters = "etaoinsrcldpmhugfbwyvkxjqz";
    for (int rank = 0; rank < letters.length(); rank++) {
      TEXT[letters.charAt(rank)] = 0.055 * StrictMath.pow(0.87, rank);
      TEXT[letters.charAt(rank) - 32] = 0.008 * StrictMath.pow(0.92, rank);
    }
    "3456789./:-=\r\n,_".chars().forEach(symbol -> TEXT[symbol] = 0.012);
    "012".chars().forEach(symbol -> TEXT[symbol] = 0.035);
    TEXT[' '] = 0.09;
    BINARY[0] = 0.15;
    BINARY[0xff] = 0.015;
  }

  /** The chance that bytes stand at a given place, in either case. */
  static double ofEitherCase(byte[] bytes, int from, int to) {
    double text = 1;
    double binary = 1;
    for (int i = from; i < to; i++) {
      int symbol = bytes[i] & 0xff;
      int previous = i > from ? bytes[i - 1] & 0xff : -1;
      text *= inText(symbol, previous) + inText(symbol ^ 0x20, previous);
      binary *= inBinary(symbol, previous) + inBinary(symbol ^ 0x20, previous);
    }
    return (text + binary) / 2;
  }

  /**
   * These bytes, then one of some more; {@code previous} is the last byte if it is known, or -1.
   */
  public ByteOdds then(int[] symbols, int previous) {
    double inText = 0;
    double inBinary = 0;
    for (int symbol : symbols) {
      inText += inText(symbol, previous);
      inBinary += inBinary(symbol, previous);
    }
    return new ByteOdds(text * Math.min(inText, 1), binary * Math.min(inBinary, 1));
  }

  /** These bytes, then one more of the same wide class as the last: numbers and tokens are long. */
  public ByteOdds thenMore(int[] symbols) {
    ByteOdds alone = CERTAIN.then(symbols, -1);
    return new ByteOdds(text * Math.max(alone.text, TOKEN), binary * alone.binary);
  }

  /** The chance at some place in any input. */
  public double chance() {
    return (text + binary) / 2;
  }

  private static double inText(int symbol, int previous) {
    return isLetter(symbol) && isLetter(previous) ? TEXT[symbol] * WORD_BOOST : TEXT[symbol];
  }

  private static double inBinary(int symbol, int previous) {
    return symbol == previous ? (symbol == 0 ? RUN * 1.5 : RUN / 2) : BINARY[symbol];
  }

  private static boolean isLetter(int symbol) {
    return (symbol | 0x20) >= 'a' && (symbol | 0x20) <= 'z';
  }
}
