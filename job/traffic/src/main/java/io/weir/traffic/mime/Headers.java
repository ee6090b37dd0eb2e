package io.weir.traffic.mime;

import io.weir.traffic.bytes.Buffer;
import io.weir.traffic.bytes.Bytes;
import io.weir.traffic.bytes.Slice;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A block of header lines: folded lines are joined, and a repeated name's values with a comma. */
public final class Headers {
  public static final int MOST_LINES = 1024;

  /** A name as it was first written, and its value without white space around it. */
  public static final class Header {
    private final Slice name;
    private final Slice first;
    private @Nullable Buffer joined;

    private Header(Slice name, Slice value) {
      this.name = name;
      this.first = value;
    }

    public Slice name() {
      return name;
    }

    public Slice value() {
      return joined == null ? first : joined.slice().trim();
    }

    private void extend(String separator, Slice more) {
      if (joined == null) {
        joined = new Buffer().append(first);
      }
      joined.append(separator).append(more);
    }
  }

  private final List<Header> all = new ArrayList<>();
  private boolean isCutShort;
  private int end;

  /** Reads up to the first empty line. */
  public Headers(Slice block) {
    byte[] data = block.data();
    Header last = null;
    for (end = block.offset(); end < block.end(); ) {
      int from = end;
      int feed = Bytes.indexOf(data, from, block.end(), '\n');
      end = feed < 0 ? block.end() : feed + 1;
      Slice line = Lines.withoutEnd(Slice.between(data, from, end));
      if (line.length() == 0) {
        return;
      } else if (last != null && (data[from] == ' ' || data[from] == '\t')) {
        last.extend("", line);
      } else if (all.size() < MOST_LINES) {
        last = add(line);
      } else {
        isCutShort = true;
        last = null;
      }
    }
  }

  private Header add(Slice line) {
    int colon = Bytes.indexOf(line.data(), line.offset(), line.end(), ':');
    Slice name = Slice.between(line.data(), line.offset(), Math.max(colon, line.offset())).trim();
    Slice value = Slice.between(line.data(), Math.max(colon + 1, line.offset()), line.end()).trim();
    for (int i = 0; i < all.size(); i++) {
      Header known = all.get(i);
      if (sameName(known.name, name)) {
        if (!name.is("content-length")) {
          known.extend(", ", value);
        }
        return known;
      }
    }
    Header header = new Header(name, value);
    all.add(header);
    return header;
  }

  private static boolean sameName(Slice a, Slice b) {
    int same = 0;
    while (a.length() == b.length()
        && same < a.length()
        && Bytes.lower(a.data()[a.offset() + same]) == Bytes.lower(b.data()[b.offset() + same])) {
      same++;
    }
    return same == a.length() && same == b.length();
  }

  public List<Header> all() {
    return all;
  }

  /** Whether there were more names than are kept. */
  public boolean isCutShort() {
    return isCutShort;
  }

  /** The index just past the empty line. */
  public int end() {
    return end;
  }

  public @Nullable Slice get(String lowerCaseName) {
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).name.is(lowerCaseName)) {
        return all.get(i).value();
      }
    }
    return null;
  }

  /** A parameter of a header, such as {@code boundary} of {@code content-type}, without quotes. */
  public @Nullable Slice parameter(String lowerCaseName, String lowerCaseParameter) {
    Slice value = get(lowerCaseName);
    return value == null ? null : new Parameters(value).get(lowerCaseParameter);
  }
}
