package dev.sluice.engine.duckdb;

import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.kernel.JavaFunctions;
import dev.sluice.engine.session.BatchConsumer;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.duckdb.DuckDBDataChunkReader;

/**
 * Takes a query's rows on the threads that make them, as the arguments of a Java function. A
 * streamed result would be made by one thread, and copied once more on its way.
 */
final class Outlet implements Consumer<DuckDBDataChunkReader> {
  private final StructType columns;
  private final BufferAllocator allocator;
  private final BatchConsumer consumer;
  private final Consumer<Throwable> failures;
  private final LongAdder rows = new LongAdder();

  /**
   * @param failures is told of a failure, of which only the text would get through DuckDB
   */
  Outlet(
      StructType columns,
      BufferAllocator allocator,
      BatchConsumer consumer,
      Consumer<Throwable> failures) {
    this.columns = columns;
    this.allocator = allocator;
    this.consumer = consumer;
    this.failures = failures;
  }

  @Override
  public void accept(DuckDBDataChunkReader arguments) {
    // DuckDB's own threads have no class loader, and file libraries look for classes with it.
    Thread.currentThread().setContextClassLoader(Outlet.class.getClassLoader());
    Queue<ByteBuffer> chunk = new ArrayDeque<>(List.of(CApi.chunk(arguments)));
    try (ResultBatches batches =
        new ResultBatches(chunk::poll, JavaFunctions.FIRST_OPERAND, columns, allocator)) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        consumer.accept(batch);
        rows.add(batch.getRowCount());
      }
    } catch (IOException | SQLException | RuntimeException | Error e) {
      failures.accept(e);
      throw new IllegalStateException("The rows could not be taken", e);
    }
  }

  long rows() {
    return rows.sum();
  }
}
