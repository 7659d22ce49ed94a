package dev.sluice.formats.textual;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** UTF-8 text on its way into a file. */
public final class TextBuffer {
  private static final int MAX_LONG_CHARS = 20;

  private byte[] bytes = new byte[1 << 10];
  private int size;

  public void append(byte value) {
    reserve(1);
    bytes[size++] = value;
  }

  public void append(byte[] source) {
    append(source, 0, source.length);
  }

  public void append(byte[] source, int from, int to) {
    reserve(to - from);
    System.arraycopy(source, from, bytes, size, to - from);
    size += to - from;
  }

  public void append(String text) {
    append(text.getBytes(StandardCharsets.UTF_8));
  }

  /** Appends a number that is not negative, with leading zeros up to a width. */
  public void appendDigits(long value, int minWidth) {
    int width = 1;
    for (long bound = 10; width < MAX_LONG_CHARS - 1 && value >= bound; bound *= 10) {
      width++;
    }
    width = Math.max(width, minWidth);
    reserve(width);
    long rest = value;
    for (int at = size + width - 1; at >= size; at--) {
      long tens = rest / 10;
      bytes[at] = (byte) ('0' + rest - tens * 10);
      rest = tens;
    }
    size += width;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  @Override
  public String toString() {
    return new String(bytes, 0, size, StandardCharsets.UTF_8);
  }

  void writeTo(OutputStream stream) throws IOException {
    stream.write(bytes, 0, size);
  }

  private void reserve(int more) {
    if (more > bytes.length - size) {
      bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
    }
  }
}
