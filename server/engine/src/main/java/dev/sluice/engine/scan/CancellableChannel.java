package dev.sluice.engine.scan;

import dev.sluice.engine.session.Cancellation;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.NonWritableChannelException;
import java.nio.channels.SeekableByteChannel;

/** A file that stops being readable when its statement is cancelled, whatever format reads it. */
final class CancellableChannel implements SeekableByteChannel {
  private final SeekableByteChannel file;
  private final Cancellation cancellation;

  CancellableChannel(SeekableByteChannel file, Cancellation cancellation) {
    this.file = file;
    this.cancellation = cancellation;
  }

  @Override
  public int read(ByteBuffer into) throws IOException {
    cancellation.check();
    return file.read(into);
  }

  @Override
  public long position() throws IOException {
    return file.position();
  }

  @Override
  public SeekableByteChannel position(long position) throws IOException {
    file.position(position);
    return this;
  }

  @Override
  public long size() throws IOException {
    return file.size();
  }

  @Override
  public int write(ByteBuffer from) {
    throw new NonWritableChannelException();
  }

  @Override
  public SeekableByteChannel truncate(long size) {
    throw new NonWritableChannelException();
  }

  @Override
  public boolean isOpen() {
    return file.isOpen();
  }

  @Override
  public void close() throws IOException {
    file.close();
  }
}
