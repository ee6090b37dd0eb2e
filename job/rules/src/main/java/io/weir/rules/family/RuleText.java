package io.weir.rules.family;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.weir.rules.model.RuleFile;
import io.weir.rules.text.Compression;
import io.weir.rules.text.Encoding;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * A rule file as text: unpacked, decoded, and split at LF, CRLF or CR.
 *
 * @param lines as written, without their ends; line {@code n} is at index {@code n - 1}
 */
public record RuleText(String name, List<String> lines) {

  /** The largest rule file, unpacked. */
  public static final int MAX_BYTES = 256 << 20;

  private static final int SAMPLE_LINES = 1000;

  /** Throws {@link RuleException} for a file that is not text. */
  public static RuleText decode(RuleFile file) {
    byte[] bytes;
    try (InputStream in =
        Encoding.toUtf8(Compression.unpack(new ByteArrayInputStream(file.bytes())))) {
      bytes = in.readNBytes(MAX_BYTES + 1);
    } catch (IOException e) {
      throw new RuleException("file", "cannot be unpacked: " + e.getMessage());
    }
    if (bytes.length > MAX_BYTES) {
      throw new RuleException("file", "larger than the limit of 256 MiB for a rule file; split it");
    }
    String text = new String(bytes, UTF_8);
    if (text.indexOf('\0') >= 0) {
      throw new RuleException("file", "holds NUL bytes, so it is not a text file of rules");
    }
    // Control-Z is the end-of-file mark that DOS tools append.
    int end = text.endsWith("\u001a") ? text.length() - 1 : text.length();
    return new RuleText(file.name(), text.substring(0, end).lines().toList());
  }

  /** Text without spaces around it, be they no-break spaces or a stray byte order mark. */
  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Refuses text to search for in which some bytes could not be decoded. */
  public static String requireDecoded(String text) {
    if (text.indexOf('\ufffd') >= 0) {
      throw new RuleException(
          "encoding", "not UTF-8, and a code page cannot be told for sure; save the file as UTF-8");
    }
    return text;
  }

  /** The lines that are neither blank nor {@code #} comments, trimmed. */
  public Stream<String> entries() {
    return lines.stream().map(RuleText::trim).filter(line -> !isComment(line));
  }

  /** The first entries: enough to recognise a format by. */
  public Stream<String> sample() {
    return entries().limit(SAMPLE_LINES);
  }

  /** Calls the visitor for each of the {@link #entries}. */
  public void forEachEntry(EntryVisitor visitor) {
    for (int i = 0; i < lines.size(); i++) {
      String line = trim(lines.get(i));
      if (!isComment(line)) {
        visitor.visit(i + 1, line);
      }
    }
  }

  /** The last part of a file's name, without a {@code #column} choice or a packer's ending. */
  public static String baseName(String name) {
    String last = name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1);
    return last.replaceFirst("(?i)(?<=.)(\\.gz|\\.zst)?(#.*)?$", "");
  }

  public String baseName() {
    return baseName(name);
  }

  /** What follows the last dot of the base name, in lower case; empty if there is none. */
  public String extension() {
    String base = baseName();
    int dot = base.lastIndexOf('.');
    return dot < 0 ? "" : base.substring(dot + 1).toLowerCase(Locale.ROOT);
  }

  private static boolean isComment(String trimmed) {
    return trimmed.isEmpty() || trimmed.charAt(0) == '#';
  }

  private static boolean isSpace(char c) {
    return c <= ' '
        || (c >= '\u00a0' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }

  /** Takes a line's number and its trimmed text. */
  public interface EntryVisitor {
    void visit(int line, String text);
  }
}
