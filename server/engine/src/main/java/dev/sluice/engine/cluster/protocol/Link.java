package dev.sluice.engine.cluster.protocol;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.SocketChannel;

/** Messages over a socket. One thread may receive while others send. */
public final class Link implements Closeable {
  private final SocketChannel socket;

  public Link(SocketChannel socket) {
    this.socket = socket;
  }

  public synchronized void send(Object message) throws IOException {
    byte[] bytes = Wire.encode(message);
    ByteBuffer[] frame = {
      ByteBuffer.allocate(Integer.BYTES).putInt(0, bytes.length), ByteBuffer.wrap(bytes)
    };
    while (frame[1].hasRemaining()) {
      socket.write(frame);
    }
  }

  /** Throws {@link EOFException} once the other side has stopped sending. */
  public <T> T receive(Class<T> type) throws IOException {
    return Wire.decode(read(read(Integer.BYTES).getInt(0)).array(), type);
  }

  /** Tells the other side that no more is wanted of it. Its last words can still be received. */
  public void stopSending() throws IOException {
    socket.shutdownOutput();
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }

  private ByteBuffer read(int length) throws IOException {
    ByteBuffer buffer = ByteBuffer.allocate(length);
    while (buffer.hasRemaining()) {
      if (socket.read(buffer) < 0) {
        throw new EOFException();
      }
    }
    return buffer;
  }
}
