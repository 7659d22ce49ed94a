package dev.sluice.formats.columnar;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** Reads at chosen places of a channel that several readers share, one at a time. */
public final class FileRange {
  private FileRange() {}

  /** Exactly {@code length} bytes from a position. */
  public static byte[] read(SeekableByteChannel channel, long position, int length)
      throws IOException {
    if (position < 0 || length < 0 || position + length > channel.size()) {
      throw new EOFException();
    }
    byte[] bytes = new byte[length];
    if (stream(channel, position).readNBytes(bytes, 0, length) < length) {
      throw new EOFException();
    }
    return bytes;
  }

  /** The bytes from a position on. The stream has no buffer, and needs no closing. */
  public static InputStream stream(SeekableByteChannel channel, long start) {
    return new InputStream() {
      private long position = start;

      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = channel.position(position).read(ByteBuffer.wrap(into, offset, length));
        position += Math.max(count, 0);
        return count;
      }
    };
  }
}
