package dev.sluice.engine;

import dev.sluice.engine.access.User;

/** An open warehouse, shared by all its sessions. */
public interface Engine extends AutoCloseable {
  /** Opens a warehouse, or starts one, and recovers it from any crash. */
  static Engine open(EngineConfig config) {
    return EmbeddedEngine.open(config);
  }

  /** A new session in the database {@code default}. */
  Session connect(User user);

  /** The bytes that queries and batches hold now. */
  long memoryInUse();

  /** Closes every session and releases the warehouse. */
  @Override
  void close();
}
