package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.type.StructType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Gathers DuckDB's chunks into Arrow batches of bounded size. */
final class ResultBatches implements AutoCloseable {
  private static final int MAX_ROWS = 2 * ArrowTypes.BATCH_ROWS;
  private static final long MAX_WEIGHT = 8 << 20;

  /** Gives chunks, each valid until the next is asked for, and null from the end on. */
  @FunctionalInterface
  interface Chunks {
    @Nullable ByteBuffer next() throws SQLException;
  }

  private final Chunks chunks;
  private final int firstColumn;
  private final VectorSchemaRoot batch;
  private final List<VectorCopier> columns;
  private int chunkRows;
  private int position;

  /** The first chunk is often the only one. */
  private boolean isFirst = true;

  /**
   * From the first on, the chunks' columns must have exactly these types: memory is read by them.
   */
  ResultBatches(Chunks chunks, int firstColumn, StructType types, BufferAllocator allocator) {
    this.chunks = chunks;
    this.firstColumn = firstColumn;
    this.batch = ArrowTypes.newBatch(types, allocator);
    this.columns = batch.getFieldVectors().stream().map(VectorCopier::new).toList();
  }

  @Nullable VectorSchemaRoot next() throws SQLException {
    if (!hasRows()) {
      return null;
    }
    // Fresh buffers, because the consumer may still hold a reference to the previous ones.
    for (FieldVector vector : batch.getFieldVectors()) {
      vector.setInitialCapacity(
          isFirst || chunkRows < ArrowTypes.BATCH_ROWS / 4 ? chunkRows : MAX_ROWS);
      vector.allocateNew();
    }
    isFirst = false;
    int rows = 0;
    long weight = 0;
    while (rows < MAX_ROWS && weight < MAX_WEIGHT && hasRows()) {
      int count = Math.min(chunkRows - position, MAX_ROWS - rows);
      long more = weight(count);
      while (count > 1 && more > MAX_WEIGHT) {
        count /= 2;
        more = weight(count);
      }
      for (VectorCopier column : columns) {
        column.copy(position, count, rows);
      }
      position += count;
      rows += count;
      weight += more;
    }
    batch.setRowCount(rows);
    return batch;
  }

  private long weight(int count) {
    return columns.stream().mapToLong(column -> column.weight(position, count)).sum();
  }

  private boolean hasRows() throws SQLException {
    while (position == chunkRows) {
      ByteBuffer chunk = chunks.next();
      if (chunk == null) {
        return false;
      }
      chunkRows = CApi.rowCount(chunk);
      position = 0;
      for (int index = 0; index < columns.size(); index++) {
        columns.get(index).readFrom(CApi.column(chunk, firstColumn + index), chunkRows);
      }
    }
    return true;
  }

  @Override
  public void close() {
    batch.close();
  }
}
