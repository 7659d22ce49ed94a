package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.DataFile;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.ipc.ArrowReader;
import org.apache.arrow.vector.types.pojo.Field;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBPreparedStatement;
import org.duckdb.DuckDBResultSet;
import org.jspecify.annotations.Nullable;

/**
 * One query on a connection of its own, with the streams that feed it. It reads the query's rows.
 */
final class DuckQuery implements BatchReader {
  private static final int BATCH_ROWS = 8192;

  private final Database database;
  private final BufferAllocator allocator;
  private final Cancellation cancellation;
  private final DuckDBConnection connection;
  private final Interrupter interrupter;
  private final DuckDBPreparedStatement statement;
  private final Resources inputs = new Resources();
  private final List<DataFile> files = new ArrayList<>();
  private final AtomicReference<@Nullable Throwable> inputFailure = new AtomicReference<>();
  private @Nullable ArrowReader rows;
  private boolean hasStreams;
  private boolean exhausted;
  private volatile boolean closed;

  /** A call into DuckDB. */
  @FunctionalInterface
  private interface Call<T> {
    T run() throws SQLException, IOException;
  }

  DuckQuery(Database database, BufferAllocator allocator, Cancellation cancellation) {
    this.database = database;
    this.allocator = allocator;
    this.cancellation = cancellation;
    try {
      connection = database.borrow();
      statement = (DuckDBPreparedStatement) connection.createStatement();
    } catch (SQLException e) {
      throw DuckErrors.translate(e);
    }
    interrupter = new Interrupter(connection);
    cancellation.onCancel(interrupter::interrupt);
  }

  /** Closes this once DuckDB is done with the query. */
  <T extends AutoCloseable> T own(T input) {
    return inputs.add(input);
  }

  /** Makes a reader a table that can be scanned once. */
  void addStream(String name, StructType columns, BatchReader batches) {
    hasStreams = true;
    ArrowArrayStream stream = own(ArrowArrayStream.allocateNew(allocator));
    Data.exportArrayStream(
        allocator,
        new ArrowFeed(
            columns, batches, allocator, failure -> inputFailure.compareAndSet(null, failure)),
        stream);
    own(() -> releaseIfUnused(stream));
    connection.registerArrowStream(name, stream);
  }

  private static void releaseIfUnused(ArrowArrayStream stream) {
    if (stream.snapshot().release != 0) {
      stream.release();
    }
  }

  /** Notes files that DuckDB reads by itself, so that a failure can name the right one. */
  void reads(List<DataFile> more) {
    files.addAll(more);
  }

  /** Runs a statement that returns no rows. */
  void execute(String sql) {
    call(() -> statement.execute(sql));
    exhausted = true;
  }

  /** Starts a query whose rows must have these types. */
  void start(String sql, StructType columns) {
    exhausted = false;
    List<Field> actual =
        call(
            () -> {
              ArrowReader reader =
                  (ArrowReader)
                      ((DuckDBResultSet) statement.executeQuery(sql))
                          .arrowExportStream(allocator, BATCH_ROWS);
              rows = reader;
              return reader.getVectorSchemaRoot().getSchema().getFields();
            });
    if (columns.size() > 0 && !haveSameTypes(actual, ArrowTypes.schema(columns).getFields())) {
      throw DuckErrors.unexpected(
          new IllegalStateException("Expected " + columns.simpleName() + " but got " + actual));
    }
  }

  private static boolean haveSameTypes(List<Field> left, List<Field> right) {
    return left.size() == right.size()
        && IntStream.range(0, left.size())
            .allMatch(
                index ->
                    left.get(index).getType().equals(right.get(index).getType())
                        && haveSameTypes(
                            left.get(index).getChildren(), right.get(index).getChildren()));
  }

  @Override
  public @Nullable VectorSchemaRoot next() {
    ArrowReader reader = rows;
    if (reader == null || closed) {
      throw new IllegalStateException("The query is not running");
    }
    exhausted = exhausted || !call(reader::loadNextBatch);
    return exhausted ? null : call(reader::getVectorSchemaRoot);
  }

  /** DuckDB's own measure, from 0 to 1. It has none for a query that reads a stream. */
  synchronized OptionalDouble progress() {
    try {
      double percent = closed ? -1 : statement.getQueryProgress().getPercentage();
      return percent < 0 ? OptionalDouble.empty() : OptionalDouble.of(Math.min(1, percent / 100));
    } catch (SQLException e) {
      return OptionalDouble.empty();
    }
  }

  private <T> T call(Call<T> call) {
    interrupter.enterCall();
    try {
      cancellation.check();
      T result = call.run();
      // A failed stream must never pass for one that has ended.
      checkInputs();
      return result;
    } catch (SQLException | IOException e) {
      cancellation.check();
      checkInputs();
      throw DuckErrors.recognize(e)
          .or(() -> unreadableFile(e))
          .orElseGet(() -> DuckErrors.unexpected(e));
    } finally {
      interrupter.leaveCall();
    }
  }

  private void checkInputs() {
    Throwable failure = inputFailure.get();
    if (failure != null) {
      throw UserErrors.of(failure);
    }
  }

  private Optional<SluiceException> unreadableFile(Exception failure) {
    return ParquetFailures.explain(DuckErrors.message(failure), files)
        .map(error -> error.causedBy(failure));
  }

  @Override
  public synchronized void close() {
    if (closed) {
      return;
    }
    closed = true;
    try (Resources all = new Resources()) {
      all.add(inputs);
      // Only closing a connection drops its streams, and stops a query that was left half read.
      all.add(
          exhausted && !hasStreams
              ? () -> database.release(connection)
              : () -> database.discard(connection));
      all.add(statement);
      if (rows != null) {
        all.add(rows);
      }
    }
  }
}
