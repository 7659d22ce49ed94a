package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.type.StructType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.duckdb.DuckDBChunkedResult;
import org.jspecify.annotations.Nullable;

/** Gathers the chunks of a streaming result into Arrow batches of bounded size. */
final class ResultBatches implements AutoCloseable {
  private static final int MAX_ROWS = 2 * ArrowTypes.BATCH_ROWS;
  private static final long MAX_WEIGHT = 8 << 20;

  /** A result of this many chunks is read without a pause. */
  private static final int PROMPT_CHUNKS = 16;

  /** A chunk that is ready comes sooner than this. */
  private static final long READY_NANOS = 100_000;

  /** A fetch that takes this long has been doing the query's work, and not waiting for it. */
  private static final long BUSY_NANOS = 20_000_000;

  /** About what a scan needs to fill DuckDB's buffer. */
  private static final long PAUSE_NANOS = 8_000_000;

  private final DuckDBChunkedResult result;
  private final VectorSchemaRoot batch;
  private final List<VectorCopier> columns;
  private @Nullable ByteBuffer chunk;
  private int chunkRows;
  private int position;
  private long chunks;
  private boolean hasCaughtUp;
  private boolean ended;

  /** The result's first columns must have exactly these types, since its memory is read by them. */
  ResultBatches(DuckDBChunkedResult result, StructType types, BufferAllocator allocator) {
    this.result = result;
    this.batch = ArrowTypes.newBatch(types, allocator);
    this.columns = batch.getFieldVectors().stream().map(VectorCopier::new).toList();
  }

  @Nullable VectorSchemaRoot next() throws SQLException {
    if (!hasRows()) {
      return null;
    }
    // Fresh buffers, because the consumer may still hold a reference to the previous ones.
    for (FieldVector vector : batch.getFieldVectors()) {
      vector.setInitialCapacity(chunkRows < ArrowTypes.BATCH_ROWS / 4 ? chunkRows : MAX_ROWS);
      vector.allocateNew();
    }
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
    while (!ended && position == chunkRows) {
      dropChunk();
      chunk = fetch();
      ended = chunk == null;
      if (chunk != null) {
        chunkRows = CApi.rowCount(chunk);
        position = 0;
        for (int index = 0; index < columns.size(); index++) {
          columns.get(index).readFrom(CApi.column(chunk, index), chunkRows);
        }
      }
    }
    return !ended;
  }

  /**
   * DuckDB spins while another of its threads makes the next chunk. A reader that has caught up
   * with that thread therefore lets it get ahead again, and leaves the core to others.
   */
  private @Nullable ByteBuffer fetch() throws SQLException {
    if (hasCaughtUp) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    long start = System.nanoTime();
    ByteBuffer next = CApi.fetch(result);
    long waited = System.nanoTime() - start;
    hasCaughtUp = ++chunks > PROMPT_CHUNKS && waited > READY_NANOS && waited < BUSY_NANOS;
    return next;
  }

  private void dropChunk() {
    if (chunk != null) {
      CApi.destroy(chunk);
      chunk = null;
    }
  }

  @Override
  public void close() {
    dropChunk();
    batch.close();
  }
}
