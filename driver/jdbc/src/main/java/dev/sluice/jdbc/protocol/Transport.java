package dev.sluice.jdbc.protocol;

import java.io.IOException;

/** Carries a request to an engine and brings back the reply. Safe for many threads. */
public interface Transport extends AutoCloseable {
  /**
   * @param timeoutMillis how long the other side may stay silent
   * @throws IOException if no reply came; the request may or may not have arrived
   */
  byte[] exchange(byte[] request, int timeoutMillis) throws IOException;

  @Override
  void close();
}
