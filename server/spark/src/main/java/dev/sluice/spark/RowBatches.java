package dev.sluice.spark;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.cluster.protocol.Wire;
import java.util.Iterator;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.execution.arrow.ArrowWriter;
import org.jspecify.annotations.Nullable;

/** Spark's rows, as batches in Sluice's layout. */
final class RowBatches implements BatchReader {
  private static final long MAX_BATCH_BYTES = 4 << 20;

  /** Adding up a batch's size takes longer than writing a row. */
  private static final int ROWS_BETWEEN_SIZE_CHECKS = 16;

  private final Iterator<InternalRow> rows;
  private final BufferAllocator allocator = Site.newAllocator();
  private final VectorSchemaRoot batch;
  private final ArrowWriter writer;
  private long wanted;

  /**
   * @param columns an encoded {@link StructType}
   */
  RowBatches(Iterator<InternalRow> rows, byte[] columns, long limit) {
    this.rows = rows;
    this.batch = ArrowTypes.newBatch(Wire.decode(columns, StructType.class), allocator);
    this.writer = ArrowWriter.create(batch);
    this.wanted = limit;
  }

  @Override
  public @Nullable VectorSchemaRoot next() {
    TaskContext.get().killTaskIfInterrupted();
    writer.reset();
    int count = 0;
    while (count < Math.min(wanted, ArrowTypes.BATCH_ROWS) && !isFull(count) && rows.hasNext()) {
      writer.write(rows.next());
      count++;
    }
    writer.finish();
    wanted -= count;
    return count == 0 ? null : batch;
  }

  @Override
  public void close() {
    batch.close();
    allocator.close();
  }

  private boolean isFull(int count) {
    return count > 0
        && count % ROWS_BETWEEN_SIZE_CHECKS == 0
        && writer.sizeInBytes() > MAX_BATCH_BYTES;
  }
}
