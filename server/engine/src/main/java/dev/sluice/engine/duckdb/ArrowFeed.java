package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.Schema;

/** Hands a Java reader's batches to DuckDB, without a copy. DuckDB calls it on its own threads. */
final class ArrowFeed extends ArrowReader {
  /** DuckDB scans no stream without a column, and this one costs nothing. */
  private static final Schema NO_COLUMNS =
      new Schema(List.of(Field.nullable("nothing", ArrowType.Null.INSTANCE)));

  private final StructType columns;
  private final BatchReader batches;
  private final Consumer<Throwable> failures;

  /**
   * @param failures is told of a failure, of which only the text would get through DuckDB
   */
  ArrowFeed(
      StructType columns,
      BatchReader batches,
      BufferAllocator allocator,
      Consumer<Throwable> failures) {
    super(allocator);
    this.columns = columns;
    this.batches = batches;
    this.failures = failures;
  }

  @Override
  protected Schema readSchema() {
    return columns.size() == 0 ? NO_COLUMNS : ArrowTypes.schema(columns);
  }

  @Override
  public boolean loadNextBatch() throws IOException {
    try {
      prepareLoadNextBatch();
      VectorSchemaRoot batch = batches.next();
      if (batch == null) {
        return false;
      }
      if (columns.size() == 0) {
        getVectorSchemaRoot().setRowCount(batch.getRowCount());
      } else {
        loadRecordBatch(new VectorUnloader(batch).getRecordBatch());
      }
      return true;
    } catch (IOException | RuntimeException | Error e) {
      failures.accept(e);
      throw new IOException("A scan failed", e);
    }
  }

  @Override
  public long bytesRead() {
    return 0;
  }

  /** The reader is not closed here, but by the query, which also knows of streams never scanned. */
  @Override
  protected void closeReadSource() {}
}
