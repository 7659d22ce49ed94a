package dev.sluice.formats.textual;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** Searches bytes eight at a time. */
public final class ByteSearch {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final long ONES = 0x0101010101010101L;
  private static final long HIGH_BITS = 0x8080808080808080L;
  private static final long LOW_BITS = ~HIGH_BITS;

  private ByteSearch() {}

  /** The first position of any of three bytes, or {@code to}. */
  public static int find(byte[] bytes, int from, int to, byte first, byte second, byte third) {
    int at = from;
    for (; at <= to - Long.BYTES; at += Long.BYTES) {
      long word = word(bytes, at);
      long found = matches(word, first) | matches(word, second) | matches(word, third);
      if (found != 0) {
        return at + firstMatch(found);
      }
    }
    while (at < to && bytes[at] != first && bytes[at] != second && bytes[at] != third) {
      at++;
    }
    return at;
  }

  /** The eight bytes at a position, for {@link #matches}. */
  public static long word(byte[] bytes, int at) {
    return (long) WORDS.get(bytes, at);
  }

  /** One bit for each byte of the word that is the wanted one. */
  public static long matches(long word, byte wanted) {
    long difference = word ^ (ONES * (wanted & 0xFF));
    return ~(((difference & LOW_BITS) + LOW_BITS) | difference | LOW_BITS);
  }

  /** The position in its word of the first of some {@link #matches}. */
  public static int firstMatch(long matches) {
    return Long.numberOfTrailingZeros(matches) >>> 3;
  }

  public static boolean startsWith(byte[] bytes, int at, int to, byte[] prefix) {
    return prefix.length == 1
        ? at < to && bytes[at] == prefix[0]
        : at + prefix.length <= to
            && Arrays.equals(bytes, at, at + prefix.length, prefix, 0, prefix.length);
  }

  /** Whether the range holds only blanks and control characters. */
  public static boolean isBlank(byte[] bytes, int from, int to) {
    int at = from;
    while (at < to && isBlank(bytes[at])) {
      at++;
    }
    return at == to;
  }

  public static boolean isBlank(byte value) {
    return value >= 0 && value <= ' ';
  }

  static boolean isAscii(byte[] bytes, int length) {
    long seen = 0;
    int at = 0;
    for (; at <= length - Long.BYTES; at += Long.BYTES) {
      seen |= word(bytes, at);
    }
    for (; at < length; at++) {
      seen |= bytes[at];
    }
    return (seen & HIGH_BITS) == 0;
  }
}
