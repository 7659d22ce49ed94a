package dev.sluice.engine.session;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.DataSource;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.engine.access.User;
import dev.sluice.engine.commit.Snapshot;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.write.RemoteWriter;
import dev.sluice.sql.analysis.Catalog;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.function.Binder;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.QueryPlan;
import dev.sluice.sql.syntax.Query;
import java.util.List;
import java.util.Optional;
import org.apache.arrow.memory.BufferAllocator;

/** All that a command gets from its session and from the engine, for one statement. */
public interface StatementContext {
  /**
   * A view's query, analyzed.
   *
   * @param reads the full name of each table and view that it reads, at any depth: one part for a
   *     temporary view, else the database (perhaps {@code global_temp}) and the name. A variable
   *     has three parts
   */
  record ViewQuery(QueryPlan plan, List<List<String>> reads) {}

  User user();

  /** The session's settings, for {@code SET} and {@code RESET}. */
  SessionSettings sessionSettings();

  /** The settings as they were when the statement began. */
  SqlSettings settings();

  /** Makes a database, which the caller has found to exist, the session's current one. */
  void useDatabase(String name);

  Variables variables();

  TemporaryViews temporaryViews();

  /** The views of {@link TemporaryViews#GLOBAL_DATABASE}. */
  TemporaryViews globalViews();

  ServedDatabases servedDatabases();

  Warehouse warehouse();

  /** What the statement has read and pinned. {@link #run} ends its planning. */
  Snapshot snapshot();

  Cancellation cancellation();

  Warnings warnings();

  /** Owns the statement's batches. Whatever a command allocates, it frees. */
  BufferAllocator allocator();

  AccessPolicy access();

  /** The source of this name, or DATA_SOURCE_NOT_FOUND. */
  DataSource source(String name);

  SourceContext sourceContext(Options options);

  /**
   * Looks at the data that options point to ({@code path}, or a URL), having checked access to it.
   * Infers the columns unless they are declared, and discovers the partition columns.
   */
  SourceShape inspect(DataSource source, Options options, Optional<StructType> declared);

  Binder binder();

  /** Resolves names as a query of this session does. */
  Catalog catalog();

  /** The values of the markers: one set, or one for each entry of a batch of inserts. */
  List<Parameters> parameters();

  /** Analyzes a query with the first set of parameters. */
  QueryPlan analyze(Query query);

  ViewQuery analyzeView(Query query);

  /** Starts a query. The caller closes the reader. */
  BatchReader run(Plan plan);

  /** Fixes the files of a query that {@link #remoteWriter} has left to this process. */
  EmbeddedQuery prepareEmbedded(Plan plan);

  /** Where a write's rows go first, if the session may use another engine. */
  Optional<RemoteWriter> remoteWriter();

  /** Closes something when the statement ends, however it does. */
  void closeAtEnd(AutoCloseable resource);

  /** The text of {@code EXPLAIN}: the operators, and the partitions and files that are read. */
  String explain(QueryPlan query);

  /** Keeps the rows of a table or view in memory, from now or from their first use. */
  void cache(List<String> name, boolean lazy);

  /** Lets go of the rows of a table or view, if they are kept. */
  void uncache(List<String> name);

  void clearCache();

  /** Forgets listings, footers and inferred schemas, and has cached rows read again. */
  void refresh();
}
