package dev.sluice.formats.parquet;

import dev.sluice.formats.columnar.LittleEndian;
import java.util.Arrays;
import org.apache.parquet.bytes.BytesInput;

/** The bytes of a page while it is built. */
final class PageBytes {
  private byte[] bytes = new byte[256];
  private int size;

  int size() {
    return size;
  }

  void clear() {
    size = 0;
  }

  void putByte(int value) {
    int at = reserve(1);
    bytes[at] = (byte) value;
  }

  void putInt(int value) {
    int at = reserve(Integer.BYTES);
    LittleEndian.putInt(bytes, at, value);
  }

  void putLong(long value) {
    int at = reserve(Long.BYTES);
    LittleEndian.putLong(bytes, at, value);
  }

  void put(byte[] source, int start, int length) {
    int at = reserve(length);
    System.arraycopy(source, start, bytes, at, length);
  }

  void put(PageBytes source) {
    put(source.bytes, 0, source.size);
  }

  void putVarInt(int value) {
    int rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      putByte(rest | 0x80);
    }
    putByte(rest);
  }

  /** Packs values of {@code width} bits, lowest bit first, with zeros up to a multiple of eight. */
  void putBits(int[] values, int from, int to, int width) {
    int at = reserve((to - from + 7) / 8 * width);
    long pending = 0;
    int bits = 0;
    for (int index = from; index < to; index++) {
      pending |= (long) values[index] << bits;
      bits += width;
      if (bits >= Integer.SIZE) {
        LittleEndian.putInt(bytes, at, (int) pending);
        at += Integer.BYTES;
        pending >>>= Integer.SIZE;
        bits -= Integer.SIZE;
      }
    }
    for (; at < size; pending >>>= Byte.SIZE) {
      bytes[at++] = (byte) pending;
    }
  }

  /** Overwrites four bytes that were put earlier. */
  void setInt(int at, int value) {
    LittleEndian.putInt(bytes, at, value);
  }

  /** A view of a range, valid until the next change. */
  BytesInput range(int from, int to) {
    return BytesInput.from(bytes, from, to - from);
  }

  private int reserve(int length) {
    int at = size;
    if (length > bytes.length - at) {
      int needed = Math.addExact(at, length);
      bytes = Arrays.copyOf(bytes, Math.max(needed, bytes.length * 2));
    }
    size = at + length;
    return at;
  }
}
