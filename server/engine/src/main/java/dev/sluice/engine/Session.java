package dev.sluice.engine;

import dev.sluice.engine.access.User;
import java.time.ZoneId;

/** The state of one connection. Safe for many threads. */
public interface Session extends AutoCloseable {
  User user();

  String currentDatabase();

  /** Does what {@code USE} does. */
  void useDatabase(String name);

  /** The zone in which timestamps are read and shown. */
  ZoneId zone();

  /** Does what {@code SET key = value} does. */
  void set(String key, String value);

  /** Parses and analyzes a statement without running it. */
  Signature prepare(String sql);

  /** A statement that has yet to run, so that another thread can hold it and cancel it. */
  Execution newExecution(String sql);

  CatalogBrowser catalog();

  /** Cancels what still runs, and drops the temporary views. */
  @Override
  void close();
}
