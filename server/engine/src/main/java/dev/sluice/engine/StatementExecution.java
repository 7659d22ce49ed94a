package dev.sluice.engine;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.engine.command.Commands;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Result;
import dev.sluice.engine.session.Settings;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.Command;
import dev.sluice.sql.command.ExecuteImmediate;
import dev.sluice.sql.parser.ParsedStatement;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.Callable;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Takes one statement from its text to its last row, and frees what it held. */
final class StatementExecution implements Execution {
  private final EmbeddedSession session;
  private final EmbeddedEngine engine;
  private final String sql;
  private final Cancellation cancellation = new Cancellation();
  private final WarningList warnings = new WarningList();

  /** Held while the statement works, so that nothing is freed under it. */
  private final Object working = new Object();

  private @Nullable ParsedStatement parsed;

  /** The values that {@code EXECUTE IMMEDIATE} gives its statement, which then takes no others. */
  private Optional<Parameters> ownValues = Optional.empty();

  private volatile @Nullable RunningStatement running;
  private Duration timeout = Duration.ZERO;
  private long busyNanos;
  private long maxRows;

  StatementExecution(EmbeddedSession session, String sql) {
    this.session = session;
    this.engine = session.engine();
    this.sql = sql;
  }

  @Override
  public Execution timeout(Duration limit) {
    timeout = limit;
    return this;
  }

  @Override
  public Execution maxRows(long limit) {
    maxRows = limit;
    return this;
  }

  @Override
  public StatementKind kind() {
    if (!(parsed().statement() instanceof Command command)) {
      return StatementKind.QUERY;
    }
    if (Commands.columns(command).isPresent()) {
      return StatementKind.REPORT;
    }
    return Commands.isReadOnly(command) ? StatementKind.SESSION : StatementKind.WRITE;
  }

  ParsedStatement parsed() {
    ParsedStatement known = parsed;
    return known != null ? known : work(this::parse);
  }

  private ParsedStatement parse() throws Exception {
    if (parsed == null) {
      ParsedStatement written = parseText(sql);
      parsed = written.statement() instanceof ExecuteImmediate execute ? expand(execute) : written;
    }
    return parsed;
  }

  private ParsedStatement parseText(String typed) {
    String text = session.settings().substitute(typed, engine.limits().sqlLength());
    engine.limits().check(text);
    return SqlParser.parse(text, Settings.dialect(session.settings().snapshot()));
  }

  private ParsedStatement expand(ExecuteImmediate execute) throws Exception {
    DynamicSql inner =
        inTurn(() -> DynamicSql.of(execute, this::parseText, begin(List.of(Parameters.NONE))));
    release();
    ownValues = Optional.of(inner.parameters());
    return new ParsedStatement(inner.statement(), List.of());
  }

  @Override
  public Result run(List<Parameter> parameters) {
    return work(
        () -> {
          Parameters values = Markers.bind(parse().markers(), parameters);
          Result result =
              inTurn(
                  () -> {
                    Result started = start(values);
                    // The first batch is where most queries do their work, and find their errors.
                    return started instanceof Result.Rows rows
                        ? new Result.Rows(rows.schema(), new Cursor(rows.batches()))
                        : started;
                  });
          if (result instanceof Result.UpdateCount) {
            release();
          }
          return result;
        });
  }

  @Override
  public long[] runBatch(List<List<Parameter>> batch) {
    return work(
        () -> {
          ParsedStatement statement = parse();
          if (!(statement.statement() instanceof Command command)
              || Commands.columns(command).isPresent()) {
            throw Condition.UNSUPPORTED_FEATURE.error(
                "A batch cannot hold a statement that returns rows.");
          }
          List<Parameters> sets =
              batch.stream().map(values -> Markers.bind(statement.markers(), values)).toList();
          long[] counts =
              inTurn(
                  () ->
                      Commands.isBatchable(command) && !sets.isEmpty()
                          ? Commands.runBatch(command, begin(sets))
                          : sets.stream()
                              .mapToLong(values -> ((Result.UpdateCount) start(values)).count())
                              .toArray());
          release();
          return counts;
        });
  }

  /** Lets code that runs no statement, but may have to open files, use a statement's context. */
  <T> T inspect(Function<RunningStatement, T> question) {
    return work(
        () -> {
          T answer = inTurn(() -> question.apply(begin(List.of(Parameters.UNKNOWN))));
          release();
          return answer;
        });
  }

  private Result start(Parameters parameters) {
    RunningStatement context = begin(List.of(parameters));
    if (parsed().statement() instanceof Command command) {
      Result result = Commands.run(command, context);
      session.namespace().uncacheDropped();
      return result;
    }
    QueryPlan query = context.analyze((Query) parsed().statement());
    Plan plan =
        maxRows > 0 ? new Plan.Limit(query.plan(), OptionalLong.of(maxRows), 0) : query.plan();
    return new Result.Rows(query.schema(), context.run(plan));
  }

  private RunningStatement begin(List<Parameters> parameters) {
    release();
    RunningStatement context =
        new RunningStatement(
            session, parameters.stream().map(ownValues::orElse).toList(), cancellation, warnings);
    running = context;
    return context;
  }

  private <T> T inTurn(Callable<T> task) throws Exception {
    engine.admission().enter(cancellation);
    try {
      return task.call();
    } finally {
      engine.admission().leave();
    }
  }

  /** Does a piece of the statement's work against its clock. A failure ends the statement. */
  private <T> T work(Callable<T> task) {
    synchronized (working) {
      long start = System.nanoTime();
      Optional<Future<?>> alarm =
          timeout.isZero() || timeout.isNegative()
              ? Optional.empty()
              : Optional.of(
                  engine
                      .timer()
                      .schedule(
                          this::timeOut, timeout.toNanos() - busyNanos, TimeUnit.NANOSECONDS));
      try {
        cancellation.check();
        return engine.call(task, cancellation);
      } catch (SluiceException e) {
        // A later read must fail in the same way, never look like the end of the rows.
        cancellation.cancel(e);
        release();
        throw e;
      } finally {
        alarm.ifPresent(pending -> pending.cancel(false));
        busyNanos += System.nanoTime() - start;
      }
    }
  }

  private void timeOut() {
    cancellation.cancel(
        Condition.QUERY_TIMEOUT.error(
            "The statement was stopped at its time limit of %s seconds.",
            BigDecimal.valueOf(timeout.toMillis(), 3).stripTrailingZeros().toPlainString()));
  }

  @Override
  public void cancel() {
    if (!cancellation.isCancelled()) {
      cancellation.cancel(Condition.OPERATION_CANCELED.error("The statement was cancelled."));
    }
  }

  @Override
  public OptionalDouble progress() {
    RunningStatement context = running;
    return context == null ? OptionalDouble.empty() : context.progress();
  }

  @Override
  public List<String> takeWarnings() {
    return warnings.take();
  }

  @Override
  public void close() {
    cancel();
    synchronized (working) {
      release();
    }
    session.forget(this);
  }

  private void release() {
    RunningStatement context = running;
    running = null;
    if (context != null) {
      context.close();
      warnings.finishCounts();
    }
  }

  /** The rows of the result. Their end frees all that the statement holds. */
  private final class Cursor implements BatchReader {
    private final BatchReader rows;
    private @Nullable VectorSchemaRoot first;
    private boolean ended;

    Cursor(BatchReader rows) throws IOException {
      this.rows = rows;
      Objects.requireNonNull(running).closeAtEnd(rows);
      this.first = read().orElse(null);
    }

    @Override
    public @Nullable VectorSchemaRoot next() {
      if (ended) {
        return null;
      }
      VectorSchemaRoot batch = first;
      first = null;
      return batch != null && !cancellation.isCancelled() ? batch : work(this::read).orElse(null);
    }

    private Optional<VectorSchemaRoot> read() throws IOException {
      VectorSchemaRoot batch = rows.next();
      if (batch == null) {
        ended = true;
        release();
      }
      return Optional.ofNullable(batch);
    }

    @Override
    public void close() {
      StatementExecution.this.close();
    }
  }
}
