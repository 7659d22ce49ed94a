package dev.sluice.formats.textual;

import dev.sluice.api.source.FileSplit;
import java.io.Closeable;
import java.io.IOException;
import java.nio.charset.StandardCharsets;

/** The lines of a stream, one at a time and without a copy. */
public final class Lines implements Closeable {
  private final ByteWindow window;
  private final LineEnd lineEnd;
  private int start;
  private int end;
  private int next;
  private long number;

  public Lines(ByteWindow window, LineEnd lineEnd) {
    this.window = window;
    this.lineEnd = lineEnd;
  }

  /** The lines that start in a split. */
  public static Lines of(TextFile file, FileSplit split, LineEnd lineEnd) throws IOException {
    long from = lineStart(file, split.start(), lineEnd);
    long to = lineStart(file, split.start() + split.length(), lineEnd);
    return new Lines(new ByteWindow(file.open(from, to)), lineEnd);
  }

  /** Moves to the next line, and returns false at the end. */
  public boolean next() throws IOException {
    start = next;
    end = lineEnd.find(window.bytes(), start, window.limit());
    while (!window.ended() && end + lineEnd.maxLength() > window.limit()) {
      window.slideTo(start);
      start = 0;
      end = lineEnd.find(window.bytes(), start, window.limit());
    }
    next = end + lineEnd.lengthAt(window.bytes(), end, window.limit());
    number++;
    return next > start;
  }

  public byte[] bytes() {
    return window.bytes();
  }

  public int start() {
    return start;
  }

  public int length() {
    return end - start;
  }

  /** The number of this line in the stream, from 1. */
  public long number() {
    return number;
  }

  /** How far into the stream this line starts. */
  long offset() {
    return window.offsetOf(start);
  }

  public String text() {
    return new String(bytes(), start, length(), StandardCharsets.UTF_8);
  }

  @Override
  public void close() throws IOException {
    window.close();
  }

  /** The offset of the first line that starts at or after an offset. */
  private static long lineStart(TextFile file, long offset, LineEnd lineEnd) throws IOException {
    if (offset == 0 || offset >= file.length()) {
      return Math.min(offset, file.length());
    }
    long from = Math.max(0, offset - lineEnd.maxLength());
    try (Lines lines = new Lines(new ByteWindow(file.openRaw(from)), lineEnd)) {
      while (lines.next()) {
        long following = from + lines.window.offsetOf(lines.next);
        if (following >= offset) {
          return following;
        }
      }
      return file.length();
    }
  }
}
