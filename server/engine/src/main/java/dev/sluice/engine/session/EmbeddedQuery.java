package dev.sluice.engine.session;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.StructType;

/** A query whose files are fixed, ready to run in this process. It runs once, in either way. */
public interface EmbeddedQuery {
  StructType columns();

  /** Starts the query. The reader is closed with the statement, if not before. */
  BatchReader start();

  /** Whether {@link #drain} can take it, and so many rows may come that it is worth their order. */
  boolean suitsDraining();

  /** Runs it to its end on all cores, hands on its rows in any order, and gives their number. */
  long drain(BatchConsumer consumer);
}
