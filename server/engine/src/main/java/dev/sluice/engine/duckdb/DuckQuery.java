package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.kernel.JavaFunctions;
import dev.sluice.engine.duckdb.lower.JavaCalls;
import dev.sluice.engine.scan.ScanPart;
import dev.sluice.engine.session.BatchConsumer;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.UserErrors;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.arrow.c.ArrowArrayStream;
import org.apache.arrow.c.Data;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.duckdb.DuckDBChunkedResult;
import org.duckdb.DuckDBConnection;
import org.duckdb.DuckDBPreparedStatement;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One query on a connection of its own, with the streams that feed it. It reads the query's rows.
 */
final class DuckQuery implements BatchReader {
  private static final Logger LOG = LoggerFactory.getLogger(DuckQuery.class);

  private final Database database;
  private final BufferAllocator allocator;
  private final Cancellation cancellation;
  private final DuckDBConnection connection;
  private final Interrupter interrupter;
  private final Resources outputs = new Resources();
  private final Resources inputs = new Resources();
  private final ParquetFailures parquetFailures = new ParquetFailures();
  private final AtomicReference<@Nullable Throwable> javaFailure = new AtomicReference<>();
  private volatile @Nullable DuckDBPreparedStatement statement;
  private @Nullable ResultBatches rows;
  private boolean hasStreams;
  private boolean exhausted;
  private volatile boolean closed;

  /** A call into DuckDB. */
  @FunctionalInterface
  private interface Call<T> {
    T run() throws SQLException;
  }

  DuckQuery(Database database, BufferAllocator allocator, Cancellation cancellation) {
    this.database = database;
    this.allocator = allocator;
    this.cancellation = cancellation;
    try {
      connection = database.borrow();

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
        allocator, new ArrowFeed(columns, batches, allocator, this::noteFailure), stream);
    own(() -> releaseIfUnused(stream));
    connection.registerArrowStream(name, stream);
  }

  private static void releaseIfUnused(ArrowArrayStream stream) {
    if (stream.snapshot().release != 0) {
      stream.release();
    }
  }

  /** Notes files that DuckDB reads by itself, so that a failure can name the right one. */
  void reads(ScanPart.Parquet part, StructType columns) {
    parquetFailures.add(part, columns);
  }

  /** Runs a statement that returns no rows. */
  void execute(String sql) {
    exhausted = false;
    call(() -> prepare(sql).execute());
    outputs.close();
    exhausted = true;
  }

  /** Starts a query whose rows must have these types. */
  void start(String sql, StructType columns) {
    exhausted = false;
    rows =
        call(
            () -> {
              DuckDBChunkedResult result = outputs.add(prepare(sql).query());
              StreamedChunks chunks = outputs.add(new StreamedChunks(result, columns));
              return outputs.add(new ResultBatches(chunks, 0, columns, allocator));
            });
  }

  /** The same, for a query that will keep every core busy. */
  void startInTurn(String sql, StructType columns) {
    database.turnstile().pass(cancellation, () -> start(sql, columns));
  }

  /** Runs a query to its end, hands on its rows from any thread, and gives their number. */
  long drain(
      String sql, StructType columns, JavaFunctions.StatementCalls calls, BatchConsumer consumer) {
    Outlet outlet = new Outlet(columns, allocator, consumer, this::noteFailure);
    List<JavaCalls.Operand> operands =
        IntStream.range(0, columns.size())
            .mapToObj(
                index ->
                    new JavaCalls.Operand(ArrowTypes.fieldName(index), columns.field(index).type()))
            .toList();
    String names = operands.stream().map(JavaCalls.Operand::sql).collect(Collectors.joining(", "));
    String counts =
        "SELECT count(*), count(%s) FROM (%s) AS drained(%s)"
            .formatted(calls.callForEffect(outlet, operands), sql, names);
    exhausted = false;
    long made =
        call(
            () -> {
              try (ResultSet count = prepare(counts).executeQuery()) {
                return count.next() ? count.getLong(1) : 0;
              }
            });
    exhausted = true;
    // An optimizer that skipped or repeated a call would lose or double rows.
    if (made != outlet.rows()) {
      throw new IllegalStateException("Of " + made + " rows, " + outlet.rows() + " arrived");
    }
    return made;
  }

  private void noteFailure(Throwable failure) {
    javaFailure.compareAndSet(null, failure);
  }

  private DuckDBPreparedStatement prepare(String sql) throws SQLException {
    LOG.trace("{}", sql);
    DuckDBPreparedStatement prepared = outputs.add(connection.prepare(sql));
    statement = prepared;
    ParquetSql.setParameter(prepared);
    return prepared;
  }

  @Override
  public @Nullable VectorSchemaRoot next() {
    ResultBatches batches = rows;
    if (batches == null || closed) {
      throw new IllegalStateException("The query is not running");
    }
    Optional<VectorSchemaRoot> batch = call(() -> Optional.ofNullable(batches.next()));
    exhausted = batch.isEmpty();
    return batch.orElse(null);
  }

  /** DuckDB's own measure, from 0 to 1. It has none for a query that reads a stream. */
  synchronized OptionalDouble progress() {
    try {
      DuckDBPreparedStatement running = statement;
      double percent = closed || running == null ? -1 : running.getQueryProgress().getPercentage();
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
      checkJava();
      return result;
    } catch (SQLException e) {
      cancellation.check();
      checkJava();
      throw DuckErrors.recognize(e)
          .or(() -> unreadableFile(e))
          .orElseGet(() -> DuckErrors.unexpected(e));
    } finally {
      interrupter.leaveCall();
    }
  }

  private void checkJava() {
    Throwable failure = javaFailure.get();
    if (failure != null) {
      throw UserErrors.of(failure);
    }
  }

  /** Tries another query in place of this one, which has failed. */
  private boolean fails(String sql) {
    outputs.close();
    rows = null;
    try {
      prepare(sql).execute();
      return false;
    } catch (SQLException e) {
      cancellation.check();
      return true;
    }
  }

  private Optional<SluiceException> unreadableFile(Exception failure) {
    return parquetFailures
        .explain(DuckErrors.message(failure), this::fails)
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
      all.add(outputs);
    }
  }
}
