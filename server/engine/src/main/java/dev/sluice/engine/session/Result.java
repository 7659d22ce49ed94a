package dev.sluice.engine.session;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.RowReader;
import dev.sluice.api.type.StructType;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;

/** What a statement gives back. */
public sealed interface Result {
  /** The result of a statement that neither returns nor writes rows. */
  Result DONE = new UpdateCount(0);

  /** Rows that stream. Reading them fails with a {@code SluiceException}, like the statement. */
  record Rows(StructType schema, BatchReader batches) implements Result {}

  /** The number of rows written. */
  record UpdateCount(long count) implements Result {}

  /** Rows that are already in memory. */
  static Rows rows(StructType schema, List<? extends List<?>> rows, BufferAllocator allocator) {
    return new Rows(schema, RowReader.of(rows).inBatches(schema, allocator));
  }
}
