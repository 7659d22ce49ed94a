package dev.sluice.formats.parquet;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;

/** A stream that someone else opened and will close, as parquet-hadoop wants to see it. */
final class StreamOutputFile extends PositionOutputStream implements OutputFile {
  private final OutputStream stream;
  private long position;

  StreamOutputFile(OutputStream stream) {
    this.stream = new BufferedOutputStream(stream, 1 << 16);
  }

  @Override
  public PositionOutputStream create(long blockSizeHint) {
    return this;
  }

  @Override
  public PositionOutputStream createOrOverwrite(long blockSizeHint) {
    return this;
  }

  @Override
  public boolean supportsBlockSize() {
    return false;
  }

  @Override
  public long defaultBlockSize() {
    return 0;
  }

  @Override
  public long getPos() {
    return position;
  }

  @Override
  public void write(int value) throws IOException {
    stream.write(value);
    position++;
  }

  @Override
  public void write(byte[] bytes, int start, int length) throws IOException {
    stream.write(bytes, start, length);
    position += length;
  }

  @Override
  public void flush() throws IOException {
    stream.flush();
  }
}
