package dev.sluice.api.batch;

import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Gathers rows into batches of bounded size. */
final class RowBatcher implements BatchReader {
  private static final long MAX_BATCH_BYTES = 16 << 20;

  private final RowReader rows;
  private final StructType columns;
  private final BufferAllocator allocator;
  private final VectorSchemaRoot batch;
  private boolean ended;

  RowBatcher(RowReader rows, StructType columns, BufferAllocator allocator) {
    this.rows = rows;
    this.columns = columns;
    this.allocator = allocator;
    this.batch = ArrowTypes.newBatch(columns, allocator);
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    // Fresh buffers, because the consumer may still hold a reference to the previous ones.
    batch.allocateNew();
    List<FieldVector> vectors = batch.getFieldVectors();
    long memoryCap = allocator.getAllocatedMemory() + MAX_BATCH_BYTES;
    int count = 0;
    while (!ended && count < ArrowTypes.BATCH_ROWS) {
      List<?> row = rows.next();
      if (row == null) {
        ended = true;
        break;
      }
      Cells.setRow(vectors, columns, count++, row);
      if (allocator.getAllocatedMemory() > memoryCap) {
        break;
      }
    }
    batch.setRowCount(count);
    return count == 0 ? null : batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    rows.close();
  }
}
