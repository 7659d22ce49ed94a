package dev.sluice.formats.textual;

import dev.sluice.formats.columnar.LittleEndian;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** UTF-8 text on its way into a file. */
public final class TextBuffer {
  private static final long EIGHT_DIGITS = 100_000_000;
  private static final long ZEROS = 0x3030303030303030L;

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

  /** Appends a number that is not negative, with leading zeros up to a width of at least 1. */
  public void appendDigits(long value, int minWidth) {
    if (value >= EIGHT_DIGITS || minWidth > Long.BYTES) {
      appendDigits(value / EIGHT_DIGITS, minWidth - Long.BYTES);
      appendDigits(value % EIGHT_DIGITS, Long.BYTES);
      return;
    }
    long digits = eightDigits(value);
    int width = Math.max(minWidth, Long.BYTES - Long.numberOfTrailingZeros(digits) / Byte.SIZE);
    reserve(Long.BYTES);
    LittleEndian.putLong(bytes, size, (digits | ZEROS) >>> ((Long.BYTES - width) * Byte.SIZE));
    size += width;
  }

  /**
   * One digit a byte, the first in the lowest. Halves, quarters and eighths are each split at once:
   * the multiplications and shifts divide every part by 100, and then by 10.
   */
  private static long eightDigits(long value) {
    long halves = (value / 10_000) | ((value % 10_000) << 32);
    long hundreds = ((halves * 10_486) >>> 20) & 0x0000007F0000007FL;
    long quarters = hundreds | ((halves - hundreds * 100) << 16);
    long tens = ((quarters * 103) >>> 10) & 0x000F000F000F000FL;
    return tens | ((quarters - tens * 10) << 8);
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
