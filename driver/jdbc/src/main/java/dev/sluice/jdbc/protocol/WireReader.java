package dev.sluice.jdbc.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads what a {@link WireWriter} wrote. A damaged message is a {@link MalformedMessageException}.
 */
public final class WireReader {
  private final ByteBuffer buffer;

  public WireReader(byte[] message) {
    buffer = ByteBuffer.wrap(message).order(ByteOrder.LITTLE_ENDIAN);
  }

  /** The whole message, for reading at the positions that {@link #skip} gives. */
  public ByteBuffer buffer() {
    return buffer;
  }

  /** Passes over this many bytes, and gives the position of the first. */
  public int skip(long bytes) {
    if (bytes < 0 || bytes > buffer.remaining()) {
      throw new MalformedMessageException("it ends too early");
    }
    int start = buffer.position();
    buffer.position(start + (int) bytes);
    return start;
  }

  public boolean hasMore() {
    return buffer.hasRemaining();
  }

  public byte readByte() {
    return buffer.get(skip(Byte.BYTES));
  }

  public boolean readBoolean() {
    return readByte() != 0;
  }

  public <E extends Enum<E>> E readEnum(Class<E> type) {
    E[] constants = type.getEnumConstants();
    int position = readByte();
    if (position < 0 || position >= constants.length) {
      throw new MalformedMessageException(position + " is no " + type.getSimpleName());
    }
    return constants[position];
  }

  public int readInt() {
    return buffer.getInt(skip(Integer.BYTES));
  }

  public long readLong() {
    return buffer.getLong(skip(Long.BYTES));
  }

  public double readDouble() {
    return Double.longBitsToDouble(readLong());
  }

  public byte[] readBytes() {
    int length = readInt();
    int start = skip(length);
    return Arrays.copyOfRange(buffer.array(), start, start + length);
  }

  public String readString() {
    int length = readInt();
    return new String(buffer.array(), skip(length), length, UTF_8);
  }

  /** Reads a number of items, each of which takes at least a byte. */
  int readCount() {
    int count = readInt();
    if (count < 0 || count > buffer.remaining()) {
      throw new MalformedMessageException("it cannot hold " + count + " items");
    }
    return count;
  }

  public <T> List<T> readList(Function<WireReader, T> item) {
    List<T> items = new ArrayList<>();
    for (int left = readCount(); left > 0; left--) {
      items.add(item.apply(this));
    }
    return items;
  }

  public Map<String, String> readMap() {
    Map<String, String> entries = new LinkedHashMap<>();
    for (int left = readCount(); left > 0; left--) {
      entries.put(readString(), readString());
    }
    return entries;
  }
}
