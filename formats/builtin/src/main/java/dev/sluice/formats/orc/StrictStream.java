package dev.sluice.formats.orc;

import java.io.EOFException;
import java.io.IOException;
import java.util.function.Consumer;
import org.apache.hadoop.hive.common.io.DiskRangeList;
import org.apache.orc.impl.InStream;
import org.apache.orc.impl.PositionProvider;
import org.apache.orc.impl.StreamName;

/**
 * A stream of a column that fails when more is asked of it than it has. At that point orc-core's
 * integer decoder would spin for minutes. Single bytes are also much cheaper from here.
 */
final class StrictStream extends InStream {
  private final InStream stream;
  private final byte[] buffer = new byte[2048];
  private int next;
  private int end;

  StrictStream(StreamName name, InStream stream) {
    super(name, 0, 0);
    this.stream = stream;
  }

  @Override
  public int read() throws IOException {
    if (next == end) {
      // This takes no more than the rest of one compressed chunk, so it never enters a skipped one.
      end = Math.max(0, stream.read(buffer, 0, buffer.length));
      next = 0;
    }
    return next < end ? buffer[next++] & 0xFF : -1;
  }

  @Override
  public int read(byte[] into, int start, int size) throws IOException {
    if (next < end || size == 0) {
      int count = Math.min(size, end - next);
      System.arraycopy(buffer, next, into, start, count);
      next += count;
      return count;
    }
    int count = stream.read(into, start, size);
    if (count < 0) {
      throw new EOFException();
    }
    return count;
  }

  @Override
  public int available() throws IOException {
    return next < end ? end - next : stream.available();
  }

  @Override
  public void seek(PositionProvider index) throws IOException {
    next = end;
    stream.seek(index);
  }

  @Override
  public void close() {
    stream.close();
  }

  @Override
  public void changeIv(Consumer<byte[]> modifier) {
    stream.changeIv(modifier);
  }

  /** The wrapped stream keeps the ranges. */
  @Override
  protected void setCurrent(DiskRangeList range, boolean isJump) {}
}
