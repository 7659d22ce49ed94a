package dev.sluice.formats.textual;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/** The next bytes of a channel, which it closes. It fails if the file has shrunk meanwhile. */
final class RangeStream extends InputStream {
  private final SeekableByteChannel channel;
  private long remaining;

  RangeStream(SeekableByteChannel channel, long length) {
    this.channel = channel;
    this.remaining = length;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return readNBytes(one, 0, 1) == 1 ? one[0] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    if (remaining == 0) {
      return length == 0 ? 0 : -1;
    }
    int count = channel.read(ByteBuffer.wrap(into, offset, (int) Math.min(length, remaining)));
    if (count < 0) {
      throw new IOException("The file became shorter while it was read.");
    }
    remaining -= count;
    return count;
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }
}
