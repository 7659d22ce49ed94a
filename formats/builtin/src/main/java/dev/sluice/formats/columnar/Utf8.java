package dev.sluice.formats.columnar;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;

/** Files may hold any bytes in a string column, while Arrow and its consumers demand UTF-8. */
final class Utf8 {
  private static final long HIGH_BITS = 0x8080808080808080L;

  private Utf8() {}

  /** The same values if all are well formed, and otherwise a copy with U+FFFD for each fault. */
  static ByteValues repair(ByteValues values) {
    if (isAscii(values.data(), values.totalBytes()) || isWellFormed(values)) {
      return values;
    }
    ByteValues repaired = new ByteValues();
    for (int index = 0; index < values.count(); index++) {
      byte[] text =
          new String(values.copyOf(index), StandardCharsets.UTF_8).getBytes(StandardCharsets.UTF_8);
      repaired.add(text);
    }
    return repaired;
  }

  private static boolean isAscii(byte[] bytes, int length) {
    long seen = 0;
    int at = 0;
    for (; at + Long.BYTES <= length; at += Long.BYTES) {
      seen |= LittleEndian.getLong(bytes, at);
    }
    for (; at < length; at++) {
      seen |= bytes[at];
    }
    return (seen & HIGH_BITS) == 0;
  }

  /** Well-formed text that is cut only between characters gives well-formed pieces. */
  private static boolean isWellFormed(ByteValues values) {
    for (int index = 0; index < values.count(); index++) {
      if (values.length(index) > 0 && (values.data()[values.start(index)] & 0xC0) == 0x80) {
        return false;
      }
    }
    CharsetDecoder decoder = StandardCharsets.UTF_8.newDecoder();
    ByteBuffer input = ByteBuffer.wrap(values.data(), 0, values.totalBytes());
    CharBuffer discarded = CharBuffer.allocate(4096);
    CoderResult result;
    do {
      result = decoder.decode(input, discarded.clear(), true);
    } while (result.isOverflow());
    return !result.isError();
  }
}
