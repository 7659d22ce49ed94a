package dev.sluice.formats.hadoop;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;
import org.apache.hadoop.fs.FSDataInputStream;

/** A remote file, for reading. It fetches only the ranges that are asked for. */
final class StreamChannel implements SeekableByteChannel {
  private static final int COPY_BYTES = 1 << 20;

  private final FSDataInputStream stream;
  private final long size;
  private long position;
  private boolean isOpen = true;

  StreamChannel(FSDataInputStream stream, long size) {
    this.stream = stream;
    this.size = size;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    if (position >= size) {
      return -1;
    }
    stream.seek(position);
    int count;
    if (into.hasArray()) {
      count = stream.read(into.array(), into.arrayOffset() + into.position(), into.remaining());
      into.position(into.position() + Math.max(count, 0));
    } else {
      byte[] bytes = new byte[Math.min(into.remaining(), COPY_BYTES)];
      count = stream.read(bytes);
      into.put(bytes, 0, Math.max(count, 0));
    }
    if (count < 0) {
      throw new EOFException("The store sent only %d of %d bytes.".formatted(position, size));
    }
    position += count;
    return count;
  }

  @Override
  public long position() {
    return position;
  }

  @Override
  public SeekableByteChannel position(long target) {
    position = target;
    return this;
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int write(ByteBuffer source) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long length) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return isOpen;
  }

  @Override
  public void close() throws IOException {
    isOpen = false;
    stream.close();
  }
}
