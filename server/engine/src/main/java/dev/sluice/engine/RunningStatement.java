package dev.sluice.engine;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.engine.access.User;
import dev.sluice.engine.catalog.Namespace;
import dev.sluice.engine.catalog.Resolver;
import dev.sluice.engine.catalog.Tables;
import dev.sluice.engine.cluster.SparkRunner;
import dev.sluice.engine.commit.Snapshot;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.duckdb.QueryRunner;
import dev.sluice.engine.duckdb.function.BuiltinFunctions;
import dev.sluice.engine.scan.Explanation;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.MemoryRows;
import dev.sluice.engine.scan.PruningSubqueries;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.Scanning;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.EmbeddedQuery;
import dev.sluice.engine.session.FewRows;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.ServedDatabases;
import dev.sluice.engine.session.SessionSettings;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.SourceShape;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.engine.session.Variables;
import dev.sluice.engine.write.RemoteWriter;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Catalog;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.plan.Assignment;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** Ties one statement to its session and its engine, and owns whatever it opens. */
final class RunningStatement implements StatementContext, ScanContext, AutoCloseable {
  private final EmbeddedSession session;
  private final Namespace namespace;
  private final List<Parameters> parameters;
  private final Cancellation cancellation;
  private final Warnings warnings;
  private final Resources resources = new Resources();
  private final Binder binder;
  private final BufferAllocator allocator;
  private final Snapshot snapshot;
  private final QueryRunner runner;
  private final SparkRunner spark;
  private final Tables tables;
  private final Resolver resolver;
  private final Map<Expr, Literal> constants = new ConcurrentHashMap<>();

  RunningStatement(
      EmbeddedSession session,
      List<Parameters> parameters,
      Cancellation cancellation,
      Warnings warnings) {
    this.session = session;
    this.namespace = session.namespace();
    this.parameters = parameters;
    this.cancellation = cancellation;
    this.warnings = warnings;
    Options stated = session.settings().snapshot();
    SqlSettings settings =
        new SqlSettings(
            Settings.semantics(stated),
            Instant.now().truncatedTo(ChronoUnit.MICROS),
            session.user().name(),
            session.currentDatabase(),
            stated);
    binder = new Binder(BuiltinFunctions.CATALOG, settings, this::evaluate);
    snapshot = resources.add(session.engine().warehouse().snapshot(cancellation));
    allocator = resources.add(session.engine().newAllocator());
    runner = new QueryRunner(session.engine()::database, this);
    spark = new SparkRunner(session.engine().spark(), this, plan -> runner.run(plan, () -> {}));
    tables = new Tables(namespace.sources(), session.user(), this);
    resolver = new Resolver(namespace, tables, this, runner);
  }

  @Override
  public User user() {
    return session.user();
  }

  @Override
  public SessionSettings sessionSettings() {
    return session.settings();
  }

  @Override
  public SqlSettings settings() {
    return binder.settings();
  }

  @Override
  public void useDatabase(String name) {
    session.useDatabase(name);
  }

  @Override
  public Variables variables() {
    return namespace.variables();
  }

  @Override
  public TemporaryViews temporaryViews() {
    return namespace.temporaryViews();
  }

  @Override
  public TemporaryViews globalViews() {
    return namespace.globalViews();
  }

  @Override
  public ServedDatabases servedDatabases() {
    return namespace.served();
  }

  @Override
  public Cancellation cancellation() {
    return cancellation;
  }

  @Override
  public Warnings warnings() {
    return warnings;
  }

  @Override
  public BufferAllocator allocator() {
    return allocator;
  }

  @Override
  public AccessPolicy access() {
    return scanning().access();
  }

  @Override
  public Scanning scanning() {
    return session.engine().scanning();
  }

  @Override
  public Warehouse warehouse() {
    return session.engine().warehouse();
  }

  @Override
  public Snapshot snapshot() {
    return snapshot;
  }

  @Override
  public DataSource source(String name) {
    return namespace.sources().named(name);
  }

  @Override
  public SourceContext sourceContext(Options options) {
    return new SourceContext(options, settings().all(), settings().zone(), allocator, warnings);
  }

  @Override
  public SourceShape inspect(DataSource source, Options options, Optional<StructType> declared) {
    return tables.inspect(source, options, declared);
  }

  @Override
  public Binder binder() {
    return binder;
  }

  @Override
  public Catalog catalog() {
    return resolver.catalog();
  }

  @Override
  public List<Parameters> parameters() {
    return parameters;
  }

  @Override
  public QueryPlan analyze(Query query) {
    return new Analyzer(binder, catalog(), parameters.get(0)).analyze(query);
  }

  @Override
  public ViewQuery analyzeView(Query query) {
    return resolver.analyzeView(query);
  }

  @Override
  public BatchReader run(Plan plan) {
    Plan prepared = prepare(plan);
    return spark
        .run(prepared, snapshot::endPlanning)
        .orElseGet(() -> runner.run(prepared, snapshot::endPlanning));
  }

  @Override
  public EmbeddedQuery prepareEmbedded(Plan plan) {
    return runner.prepare(prepare(plan), snapshot::endPlanning);
  }

  private Plan prepare(Plan plan) {
    return MemoryRows.replaceValues(PruningSubqueries.evaluate(plan, this));
  }

  @Override
  public Optional<RemoteWriter> remoteWriter() {
    return spark.isOff() ? Optional.empty() : Optional.of(spark);
  }

  @Override
  public List<List<@Nullable Object>> rows(Plan plan) {
    return FewRows.read(
        spark.runIfOverFiles(plan).orElseGet(() -> runner.run(plan, () -> {})), Plans.types(plan));
  }

  private Literal evaluate(Expr constant) {
    Literal value = constants.get(constant);
    if (value == null) {
      value =
          new Literal(
              rows(new Plan.Project(Plan.Values.ONE_ROW, List.of(Assignment.of(constant))))
                  .get(0)
                  .get(0),
              constant.type());
      constants.put(constant, value);
    }
    return value;
  }

  @Override
  public String explain(QueryPlan query) {
    return Explanation.of(query, this) + spark.explain(query.plan()) + "\n";
  }

  @Override
  public void cache(List<String> name, boolean lazy) {
    resolver.cache(name, session.engine().database());
    if (!lazy) {
      try {
        rows(
            new Plan.Limit(
                Plan.Project.keeping(analyze(Resolver.selectAll(name)).plan(), List.of()),
                OptionalLong.of(0),
                0));
      } catch (SluiceException e) {
        resolver.uncache(name);
        throw e;
      }
    }
  }

  @Override
  public void uncache(List<String> name) {
    resolver.uncache(name);
  }

  @Override
  public void clearCache() {
    namespace.cachedViews().removeIf(name -> true);
    namespace.cachedTables().removeIf(name -> true);
  }

  @Override
  public void refresh() {
    scanning().forget();
    namespace.cachedViews().discardRows();
    namespace.cachedTables().discardRows();
  }

  @Override
  public void closeAtEnd(AutoCloseable resource) {
    resources.add(resource);
  }

  OptionalDouble progress() {
    OptionalDouble onSpark = spark.progress();
    return onSpark.isPresent() ? onSpark : runner.progress();
  }

  @Override
  public void close() {
    resources.close();
  }

  /** The files of a table, whether or not it is cached. */
  Optional<FileTable> files(List<String> name) {
    return resolver.files(name);
  }
}
