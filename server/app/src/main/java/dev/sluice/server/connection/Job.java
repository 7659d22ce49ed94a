package dev.sluice.server.connection;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.Execution;
import dev.sluice.engine.Session;
import dev.sluice.engine.StatementKind;
import dev.sluice.engine.session.Result;
import dev.sluice.jdbc.protocol.Protocol.Expectation;
import dev.sluice.server.metadata.Listings;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Does a piece of work on the engine, a step at a time. {@link Run} says when, and on which thread.
 */
final class Job<F> {
  /** Small, so that the first rows show at once. */
  private static final long FIRST_FRAME_BYTES = 128 << 10;

  private static final long FRAME_BYTES = 1 << 20;

  /** Fewer requests make a long result quicker, but each open one keeps its latest frame. */
  private static final long LONG_FRAME_BYTES = 4 << 20;

  private static final int MAX_OPEN_FOR_LONG_FRAMES = 8;

  private final Work work;
  private final ClientConnection connection;
  private final FrameFormat<F> format;
  private final Optional<String> sql;
  private final Optional<Execution> execution;
  private @Nullable Cursor<F> cursor;
  private long rowCount;
  private long laterFrames;

  Job(Work work, ClientConnection connection, FrameFormat<F> format) {
    this.work = work;
    this.connection = connection;
    this.format = format;
    this.sql = sqlToRun(work);
    this.execution = sql.map(connection.session()::newExecution);
  }

  /** The statement, if the work is to run one. */
  Optional<String> sql() {
    return sql;
  }

  Optional<Execution> execution() {
    return execution;
  }

  /** The rows returned or written so far. */
  long rowCount() {
    return rowCount;
  }

  Step<F> nextStep() throws IOException {
    Step<F> step = cursor == null ? firstStep() : cursor.next(nextFrameBytes());
    if (step instanceof Step.Rows<F> rows) {
      rowCount += rows.count();
    } else if (step instanceof Step.Counts<F> counts) {
      rowCount = counts.counts().stream().mapToLong(count -> Math.max(count, 0)).sum();
    }
    return step;
  }

  /** The first few stay short, since many clients read no further. */
  private long nextFrameBytes() {
    boolean isLong =
        ++laterFrames > 2
            && format.isCompact()
            && connection.facilities().activity().open().size() <= MAX_OPEN_FOR_LONG_FRAMES;
    return isLong ? LONG_FRAME_BYTES : FRAME_BYTES;
  }

  private Step<F> firstStep() throws IOException {
    Session session = connection.session();
    if (work instanceof Work.Execute execute) {
      return execute(execute, limited(execute.timeout()));
    }
    if (work instanceof Work.Batch batch) {
      return runBatch(batch, limited(batch.timeout()));
    }
    if (work instanceof Work.Describe describe) {
      return new Step.Description<>(session.prepare(describe.sql()));
    }
    Work.Lookup lookup = (Work.Lookup) work;
    Result.Rows rows =
        new Listings(session.catalog())
            .list(lookup.listing(), lookup.arguments(), connection.facilities().allocator());
    try {
      return new Cursor<>(rows, session.zone(), format).rest();
    } finally {
      rows.batches().close();
    }
  }

  private Step<F> execute(Work.Execute execute, Execution running) throws IOException {
    check(execute.expectation(), running.kind());
    if (execute.maxRows() > 0) {
      running.maxRows(execute.maxRows());
    }
    Result result = running.run(execute.parameters());
    noteIfWrite(running);
    if (result instanceof Result.Rows rows && execute.expectation() != Expectation.COUNT) {
      cursor = new Cursor<>(rows, connection.session().zone(), format);
      return cursor.next(FIRST_FRAME_BYTES);
    }
    return new Step.Counts<>(
        List.of(result instanceof Result.UpdateCount written ? written.count() : 0L));
  }

  private Step<F> runBatch(Work.Batch batch, Execution running) {
    check(Expectation.COUNT, running.kind());
    long[] counts =
        batch.parameters().isEmpty() ? new long[0] : running.runBatch(batch.parameters());
    noteIfWrite(running);
    return new Step.Counts<>(Arrays.stream(counts).boxed().toList());
  }

  private Execution limited(Duration timeout) {
    return timeout.isZero() ? execution.orElseThrow() : execution.orElseThrow().timeout(timeout);
  }

  private void noteIfWrite(Execution running) {
    if (running.kind() == StatementKind.WRITE) {
      connection.noteWrite();
    }
  }

  /** A report passes as a count, since {@code SET} returns a row and tools run it as an update. */
  private static void check(Expectation expectation, StatementKind kind) {
    if (expectation == Expectation.ROWS
        && kind != StatementKind.QUERY
        && kind != StatementKind.REPORT) {
      throw Condition.UNEXPECTED_STATEMENT_KIND.error(
          "The statement returns no rows, so it was not run. Use execute() or executeUpdate().");
    }
    if (expectation == Expectation.COUNT && kind == StatementKind.QUERY) {
      throw Condition.UNEXPECTED_STATEMENT_KIND.error(
          "The statement is a query, so it has no update count. Use execute() or executeQuery().");
    }
  }

  private static Optional<String> sqlToRun(Work work) {
    if (work instanceof Work.Execute execute) {
      return Optional.of(execute.sql());
    }
    return work instanceof Work.Batch batch ? Optional.of(batch.sql()) : Optional.empty();
  }
}
