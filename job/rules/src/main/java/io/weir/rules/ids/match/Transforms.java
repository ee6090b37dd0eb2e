package io.weir.rules.ids.match;

import static java.util.Map.entry;

import io.weir.engine.Pattern;
import io.weir.engine.Regex;
import io.weir.engine.RegexMatcher;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** The table of transforms. Compiled rule sets store these names, so they never change. */
public final class Transforms {
  private static final Map<String, Function<String, Transform>> BY_NAME =
      Map.ofEntries(
          plain("dotprefix", text -> join(Bytes.ascii("."), text, Bytes.NONE)),
          plain("url_decode", Decodings::url),
          plain("strip_whitespace", text -> squeezeSpaces(text, 0)),
          plain("compress_whitespace", text -> squeezeSpaces(text, 1)),
          plain("to_lowercase", text -> eachByte(text, b -> Bytes.lower((byte) b))),
          plain("to_uppercase", text -> eachByte(text, b -> b >= 'a' && b <= 'z' ? b - 32 : b)),
          plain("to_md5", text -> digest("MD5", text)),
          plain("to_sha1", text -> digest("SHA-1", text)),
          plain("to_sha256", text -> digest("SHA-256", text)),
          plain("header_lowercase", HeaderTransforms::lowerCaseNames),
          plain("strip_pseudo_headers", HeaderTransforms::withoutPseudoHeaders),
          entry("xor", Transforms::xor),
          entry("pcrexform", Transforms::firstGroup),
          entry("base64", mode -> text -> Decodings.base64(text, mode.equals("rfc2045"))),
          entry("part", Transforms::part),
          entry("field", name -> text -> HeaderTransforms.valueOf(name, text)),
          plain("blank_line", text -> join(Bytes.NONE, text, Bytes.ascii("\r\n"))),
          plain("plus_as_space", text -> eachByte(text, b -> b == '+' ? ' ' : b)),
          plain("path", HeaderTransforms::path),
          plain("query", HeaderTransforms::query));

  private Transforms() {}

  /** Throws {@link IllegalArgumentException} for an unknown name or a bad argument. */
  public static Transform of(String name, String argument) {
    Function<String, Transform> maker = BY_NAME.get(name);
    if (maker == null) {
      throw new IllegalArgumentException("there is no transform " + name);
    }
    return maker.apply(argument);
  }

  private static Map.Entry<String, Function<String, Transform>> plain(
      String name, Transform transform) {
    return entry(name, argument -> transform);
  }

  private static Slice join(byte[] before, Slice text, byte[] after) {
    byte[] out = new byte[before.length + text.length() + after.length];
    System.arraycopy(before, 0, out, 0, before.length);
    System.arraycopy(text.data(), text.offset(), out, before.length, text.length());
    System.arraycopy(after, 0, out, out.length - after.length, after.length);
    return Slice.of(out);
  }

  /** Keeps the first {@code kept} bytes of each run of white space. */
  private static Slice squeezeSpaces(Slice text, int kept) {
    byte[] out = new byte[text.length()];
    int size = 0;
    int run = 0;
    for (int at = text.offset(); at < text.end(); at++) {
      run = Bytes.isSpace(text.data()[at]) ? run + 1 : 0;
      if (run <= kept) {
        out[size++] = text.data()[at];
      }
    }
    return new Slice(out, 0, size);
  }

  private static Slice eachByte(Slice text, IntUnaryOperator change) {
    byte[] out = text.toArray();
    for (int i = 0; i < out.length; i++) {
      out[i] = (byte) change.applyAsInt(out[i]);
    }
    return Slice.of(out);
  }

  private static Slice digest(String algorithm, Slice text) {
    try {
      MessageDigest digest = MessageDigest.getInstance(algorithm);
      digest.update(text.data(), text.offset(), text.length());
      return Slice.of(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has " + algorithm, e);
    }
  }

  private static Transform xor(String hexKey) {
    if (!hexKey.matches("(?:\\p{XDigit}{2})++")) {
      throw new IllegalArgumentException("the key must be pairs of hexadecimal digits");
    }
    byte[] key = HexFormat.of().parseHex(hexKey);
    return text -> {
      byte[] out = text.toArray();
      for (int i = 0; i < out.length; i++) {
        out[i] ^= key[i % key.length];
      }
      return Slice.of(out);
    };
  }

  /** A buffer in which the regex is not found stays as it is. */
  private static Transform firstGroup(String expression) {
    Regex regex = Regex.compile(Pattern.regex(0, expression));
    if (regex.newMatcher().groupCount() != 1) {
      throw new IllegalArgumentException("the regex must have exactly one group");
    }
    return text -> {
      RegexMatcher matcher = regex.newMatcher();
      RegexMatcher.Outcome outcome =
          matcher.find(text.data(), text.offset(), text.offset(), text.end());
      if (outcome == RegexMatcher.Outcome.BUDGET_SPENT) {
        return Transform.GAVE_UP;
      }
      return outcome == RegexMatcher.Outcome.FOUND && matcher.start(1) >= 0
          ? Slice.between(text.data(), matcher.start(1), matcher.end(1))
          : text;
    };
  }

  /**
   * Takes {@code "OFFSET LENGTH"}; a part that the buffer cuts short is taken as far as it goes.
   */
  private static Transform part(String range) {
    int space = range.indexOf(' ');
    int offset = Integer.parseInt(range.substring(0, space));
    int length = Integer.parseInt(range.substring(space + 1));
    return text ->
        offset > text.length()
            ? null
            : new Slice(
                text.data(), text.offset() + offset, Math.min(length, text.length() - offset));
  }
}
