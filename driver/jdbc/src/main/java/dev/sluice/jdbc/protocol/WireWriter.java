package dev.sluice.jdbc.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** Builds a message. Numbers are little-endian, as they are in Arrow's buffers. */
public final class WireWriter {
  private static final int MAX_BYTES = Integer.MAX_VALUE - 16;

  private ByteBuffer buffer = ByteBuffer.allocate(256).order(ByteOrder.LITTLE_ENDIAN);

  public int size() {
    return buffer.position();
  }

  /** Makes room for this many bytes, and gives the buffer that the caller must put them in. */
  public ByteBuffer reserve(int bytes) {
    if (buffer.remaining() < bytes) {
      long needed = (long) size() + bytes;
      if (needed > MAX_BYTES) {
        throw new IllegalArgumentException("A message holds at most 2 GB.");
      }
      int capacity = (int) Math.min(MAX_BYTES, Math.max(needed, 2L * buffer.capacity()));
      buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN).put(buffer.flip());
    }
    return buffer;
  }

  public WireWriter writeByte(int value) {
    reserve(Byte.BYTES).put((byte) value);
    return this;
  }

  public WireWriter writeBoolean(boolean value) {
    return writeByte(value ? 1 : 0);
  }

  public WireWriter writeEnum(Enum<?> value) {
    return writeByte(value.ordinal());
  }

  public WireWriter writeInt(int value) {
    reserve(Integer.BYTES).putInt(value);
    return this;
  }

  public WireWriter writeLong(long value) {
    reserve(Long.BYTES).putLong(value);
    return this;
  }

  public WireWriter writeDouble(double value) {
    return writeLong(Double.doubleToRawLongBits(value));
  }

  public WireWriter writeBytes(byte[] value) {
    writeInt(value.length).reserve(value.length).put(value);
    return this;
  }

  public WireWriter writeString(String value) {
    return writeBytes(value.getBytes(UTF_8));
  }

  public WireWriter writeStrings(Collection<String> values) {
    writeInt(values.size());
    values.forEach(this::writeString);
    return this;
  }

  public WireWriter writeLongs(List<Long> values) {
    writeInt(values.size());
    values.forEach(this::writeLong);
    return this;
  }

  public WireWriter writeMap(Map<String, String> entries) {
    writeInt(entries.size());
    entries.forEach((key, value) -> writeString(key).writeString(value));
    return this;
  }

  /** Appends all that another writer holds. */
  public WireWriter append(WireWriter other) {
    reserve(other.size()).put(other.buffer.array(), 0, other.size());
    return this;
  }

  public byte[] toByteArray() {
    return buffer.hasRemaining() ? Arrays.copyOf(buffer.array(), size()) : buffer.array();
  }
}
