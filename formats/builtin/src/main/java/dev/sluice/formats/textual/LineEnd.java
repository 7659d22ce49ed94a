package dev.sluice.formats.textual;

import dev.sluice.api.option.Options;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What ends a line: the stated separator, or else any of LF, CR LF and CR. */
public final class LineEnd {
  /** Makes one line of a whole text, since U+FFFF is no character. */
  public static final LineEnd NEVER = new LineEnd(Optional.of("\uffff"));

  private final byte @Nullable [] stated;
  private final byte first;
  private final byte alternative;

  public LineEnd(Optional<String> separator) {
    stated = separator.map(text -> text.getBytes(StandardCharsets.UTF_8)).orElse(null);
    first = stated == null ? (byte) '\n' : stated[0];
    alternative = stated == null ? (byte) '\r' : stated[0];
  }

  public static LineEnd of(Options options) {
    return new LineEnd(options.stated(TextOptions.LINE_SEP));
  }

  /** The most bytes that a line end has. */
  public int maxLength() {
    return stated == null ? 2 : stated.length;
  }

  /** Whether a line end can be told without what precedes it, which fails for "||" in "|||". */
  boolean allowsSplits() {
    return stated == null
        || (first >= 0 && (stated.length == 1 || (stated.length == 2 && stated[1] != first)));
  }

  /** The position of the next line end, or {@code to}. */
  public int find(byte[] bytes, int from, int to) {
    int at = ByteSearch.find(bytes, from, to, first, alternative, first);
    while (at < to && lengthAt(bytes, at, to) == 0) {
      at = ByteSearch.find(bytes, at + 1, to, first, alternative, first);
    }
    return at;
  }

  /** The position of the next byte that may start a line end or is the other one, or {@code to}. */
  public int findOr(byte other, byte[] bytes, int from, int to) {
    return ByteSearch.find(bytes, from, to, first, alternative, other);
  }

  /** The length of the line end at a position, or 0 if there is none. */
  public int lengthAt(byte[] bytes, int at, int to) {
    if (stated != null) {
      return ByteSearch.startsWith(bytes, at, to, stated) ? stated.length : 0;
    }
    if (at >= to || (bytes[at] != '\n' && bytes[at] != '\r')) {
      return 0;
    }
    return bytes[at] == '\r' && at + 1 < to && bytes[at + 1] == '\n' ? 2 : 1;
  }
}
