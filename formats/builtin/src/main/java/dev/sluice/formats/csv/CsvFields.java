package dev.sluice.formats.csv;

import dev.sluice.api.option.Options;
import dev.sluice.formats.textual.ByteSearch;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The fields of one record, as ranges of an array. It is reused from record to record. */
final class CsvFields {
  private static final int ABSENT = -1;

  private final int maxCount;
  private final int maxChars;
  private byte[] bytes = new byte[0];
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int count;

  CsvFields(Options options) {
    this.maxCount = options.get(CsvOptions.MAX_COLUMNS);
    this.maxChars = options.get(CsvOptions.MAX_CHARS);
  }

  void reset(byte[] source) {
    bytes = source;
    count = 0;
  }

  /** Adds a field that is there, though it may be empty. */
  void add(int start, int end) throws IOException {
    if (count >= maxCount) {
      throw new IOException(
          "A record has more than %d fields. If that is right, raise the option `maxColumns`."
              .formatted(maxCount));
    }
    if (count == starts.length) {
      starts = Arrays.copyOf(starts, 2 * count);
      ends = Arrays.copyOf(ends, 2 * count);
    }
    starts[count] = start;
    ends[count++] = end;
  }

  /** Adds a field without quotes, which is absent if it is empty. */
  void addBare(int start, int end) throws IOException {
    add(start == end ? ABSENT : start, end);
  }

  /** Points a field at other bytes, for {@link #moveTo}. */
  void replace(int index, int start, int end) {
    starts[index] = start;
    ends[index] = end;
  }

  void moveTo(byte[] other) {
    bytes = other;
  }

  /** Applies the option {@code maxCharsPerColumn}. */
  void checkLengths() throws IOException {
    for (int index = 0; maxChars >= 0 && index < count; index++) {
      if (!isAbsent(index)
          && end(index) - start(index) > maxChars
          && text(index).length() > maxChars) {
        throw new IOException(
            "A field is longer than the %d characters of the option `maxCharsPerColumn`."
                .formatted(maxChars));
      }
    }
  }

  int count() {
    return count;
  }

  byte[] bytes() {
    return bytes;
  }

  int start(int index) {
    return starts[index];
  }

  int end(int index) {
    return ends[index];
  }

  /** Whether the record has nothing at this position, not even a pair of quotes. */
  boolean isAbsent(int index) {
    return index >= count || starts[index] == ABSENT;
  }

  /** Whether the field is absent, or is this text. */
  boolean isAbsentOr(int index, byte[] text) {
    return isAbsent(index)
        || (ends[index] - starts[index] == text.length
            && (text.length == 0
                || ByteSearch.startsWith(bytes, starts[index], ends[index], text)));
  }

  /** Whether no field from this position on has any text. */
  boolean isEmptyFrom(int first) {
    for (int index = first; index < count; index++) {
      if (!isAbsent(index) && ends[index] > starts[index]) {
        return false;
      }
    }
    return true;
  }

  /** The text of a field, which is empty if the field is absent. */
  String text(int index) {
    return isAbsent(index)
        ? ""
        : new String(bytes, starts[index], ends[index] - starts[index], StandardCharsets.UTF_8);
  }

  List<String> texts() {
    return IntStream.range(0, count).mapToObj(this::text).toList();
  }
}
