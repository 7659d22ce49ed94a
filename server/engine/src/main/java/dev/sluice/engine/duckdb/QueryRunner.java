package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.kernel.JavaFunctions;
import dev.sluice.engine.duckdb.lower.PlanPrinter;
import dev.sluice.engine.duckdb.lower.RowNumbering;
import dev.sluice.engine.scan.ParallelReader;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanPlan;
import dev.sluice.engine.session.BatchConsumer;
import dev.sluice.engine.session.EmbeddedQuery;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Runs the plans of one statement. */
public final class QueryRunner {
  private static final long MIN_BYTES_TO_DRAIN = 64 << 20;
  private static final long MIN_BYTES_FOR_A_TURN = 16 << 20;

  private final Supplier<Database> database;
  private final ScanContext context;
  private volatile @Nullable Lowered latest;

  /** A plan as SQL, on the connection that has its streams. */
  private record Lowered(
      DuckQuery query,
      ScanSql scans,
      JavaFunctions.StatementCalls calls,
      String sql,
      StructType columns)
      implements EmbeddedQuery {
    @Override
    public BatchReader start() {
      if (fileBytes() < MIN_BYTES_FOR_A_TURN) {
        query.start(sql, columns);
      } else {
        query.startInTurn(sql, columns);
      }
      return query;
    }

    @Override
    public boolean suitsDraining() {
      return columns.fields().stream().map(Field::type).allMatch(JavaFunctions::crossesAsItIs)
          && fileBytes() >= MIN_BYTES_TO_DRAIN;
    }

    private long fileBytes() {
      return scans.plans().stream().mapToLong(ScanPlan::fileBytes).sum();
    }

    @Override
    public long drain(BatchConsumer consumer) {
      try (query) {
        return query.drain(sql, columns, calls, consumer);
      }
    }
  }

  /**
   * @param database is asked only once a query runs, since it may still be starting
   */
  public QueryRunner(Supplier<Database> database, ScanContext context) {
    this.database = database;
    this.context = context;
  }

  /**
   * Starts a plan. The reader is closed with the statement, if not before.
   *
   * @param planned is run once the files are chosen, before any row is read
   */
  public BatchReader run(Plan plan, Runnable planned) {
    return lower(plan, planned).start();
  }

  /** The same, but leaves open how the rows are taken. */
  public EmbeddedQuery prepare(Plan plan, Runnable planned) {
    return lower(plan, planned);
  }

  /**
   * Makes a compressed table of a plan's rows, with columns named by position, and says what it
   * read.
   */
  List<ScanPlan> store(Plan plan, String catalog, String table) {
    Lowered lowered = lower(plan, () -> {});
    String columns =
        IntStream.range(0, plan.output().size())
            .mapToObj(ArrowTypes::fieldName)
            .collect(Collectors.joining(", "));
    try (DuckQuery query = lowered.query()) {
      query.execute("CREATE TABLE " + table + " (" + columns + ") AS " + lowered.sql());
      query.execute("CHECKPOINT " + catalog);
    }
    return lowered.scans().plans();
  }

  /** How far the query that was started last has come, from 0 to 1. */
  public OptionalDouble progress() {
    Lowered running = latest;
    if (running == null) {
      return OptionalDouble.empty();
    }
    OptionalDouble ofStreams = running.scans().progress();
    return ofStreams.isPresent() ? ofStreams : running.query().progress();
  }

  private Lowered lower(Plan plan, Runnable planned) {
    DuckQuery query = new DuckQuery(database.get(), context.allocator(), context.cancellation());
    context.closeAtEnd(query);
    ScanSql scans =
        new ScanSql(
            query,
            context,
            keepsOrder(plan) || RowNumbering.isNeededBy(plan)
                ? ParallelReader.Order.KEEP
                : ParallelReader.Order.ANY);
    JavaFunctions.StatementCalls calls =
        query.own(database.get().javaFunctions().open(context.cancellation()::check));
    String sql = PlanPrinter.print(plan, context.binder().settings(), scans, calls);
    Lowered lowered = new Lowered(query, scans, calls, sql, Plans.types(plan));
    planned.run();
    latest = lowered;
    scans.connectStreams(
        sql,
        Plans.nodes(plan).stream()
            .anyMatch(node -> node instanceof Plan.With with && with.recursive()));
    return lowered;
  }

  /** Whether the order in which rows are scanned can show in the order of the result. */
  private static boolean keepsOrder(Plan plan) {
    if (plan instanceof Plan.Aggregate
        || plan instanceof Plan.Sort
        || plan instanceof Plan.Distinct
        || plan instanceof Plan.Join) {
      return false;
    }
    List<Plan> inputs = Plans.inputs(plan);
    return inputs.isEmpty() || inputs.stream().anyMatch(QueryRunner::keepsOrder);
  }
}
