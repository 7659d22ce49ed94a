package dev.sluice.engine;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.storage.RoutingStorage;
import dev.sluice.api.internal.storage.Storage;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.engine.access.AccessPolicy;
import dev.sluice.engine.access.Limits;
import dev.sluice.engine.access.User;
import dev.sluice.engine.catalog.CachedTables;
import dev.sluice.engine.catalog.Namespace;
import dev.sluice.engine.catalog.ServedFolders;
import dev.sluice.engine.catalog.Sources;
import dev.sluice.engine.cluster.SparkDriver;
import dev.sluice.engine.commit.Warehouse;
import dev.sluice.engine.duckdb.Database;
import dev.sluice.engine.duckdb.function.BuiltinFunctions;
import dev.sluice.engine.scan.Scanning;
import dev.sluice.engine.session.Admission;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.SessionSettings;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.TemporaryViews;
import dev.sluice.engine.session.Threads;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.engine.session.Variables;
import dev.sluice.sql.parser.SqlParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.FutureTask;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.stream.Stream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.memory.RootAllocator;

/** The engine, in this process. */
final class EmbeddedEngine implements Engine {
  /** Of the memory, this share is for batches in flight, and the rest is DuckDB's. */
  private static final double BATCH_SHARE = 0.25;

  private static final String TYPICAL_QUERY =
      "SELECT a, sum(b) AS c FROM d.e WHERE f = 'g' GROUP BY a ORDER BY c DESC LIMIT 1";

  private final Limits limits;
  private final Resources resources;
  private final ExecutorService threads = Threads.onDemand("sluice-statement");
  private final ScheduledExecutorService timer = Threads.timer("sluice-timeout");
  private final CompletableFuture<Database> database;
  private final Warehouse warehouse;
  private final Scanning scanning;
  private final Sources sources;
  private final ServedFolders served;
  private final BufferAllocator allocator;
  private final Admission admission;
  private final Optional<SparkDriver> spark;
  private final TemporaryViews globalViews = new TemporaryViews();
  private final CachedTables cachedTables = new CachedTables();
  private final Set<Session> sessions = ConcurrentHashMap.newKeySet();
  private boolean closed;

  static Engine open(EngineConfig config) {
    Resources resources = new Resources();
    try {
      return new EmbeddedEngine(config, resources);
    } catch (IOException | RuntimeException e) {
      resources.close();
      throw UserErrors.of(e);
    }
  }

  /**
   * The native library and the grammar load on other threads, while this one opens the metastore.
   */
  private EmbeddedEngine(EngineConfig config, Resources resources) throws IOException {
    this.resources = resources;
    resources.add(threads::shutdown);
    resources.add(timer::shutdownNow);
    limits = config.limits();
    admission = new Admission(limits);
    Storage storage = config.storage().orElseGet(() -> resources.add(new RoutingStorage()));
    checkFolders(config.servedFolders());
    Path internal = Warehouse.internalFolder(config.warehouse().toAbsolutePath());
    Path spill = Warehouse.spillFolder(config.warehouse().toAbsolutePath());
    AccessPolicy access =
        new AccessPolicy(
            storage, config.warehouse(), config.servedFolders(), config.reach(), List.of(internal));
    long batchBytes = (long) (config.memoryBytes() * BATCH_SHARE);
    CompletableFuture<Database> starting =
        CompletableFuture.supplyAsync(
            () -> Database.open(config.memoryBytes() - batchBytes, spill, access.localRoots()),
            threads);
    database = starting;
    threads.execute(EmbeddedEngine::warmUp);
    try {
      warehouse = resources.add(Warehouse.open(config.warehouse(), storage));
    } finally {
      resources.add(() -> starting.join().close());
    }
    for (FileEntry left : storage.tree(Location.of(spill))) {
      storage.delete(left.location());
    }
    allocator = resources.add(new RootAllocator(batchBytes));
    scanning = resources.add(new Scanning(storage, access));
    spark =
        config
            .spark()
            .map(cluster -> resources.add(new SparkDriver(cluster, internal.resolve("spark.log"))));
    sources = new Sources();
    List<String> taken =
        Stream.concat(
                warehouse.metastore().databases().stream().map(stored -> stored.name()),
                Stream.of(TemporaryViews.GLOBAL_DATABASE))
            .toList();
    served = new ServedFolders(config.servedFolders(), taken, scanning);
  }

  /** Loads the classes that the first statement would otherwise wait for. */
  private static void warmUp() {
    SqlParser.parse(TYPICAL_QUERY);
    BuiltinFunctions.CATALOG.kind("sum");
  }

  private static void checkFolders(List<Path> served) {
    for (Path folder : served) {
      if (!Files.isDirectory(folder)) {
        throw Condition.PATH_NOT_FOUND.error(
            "%s cannot be served, since it is not a folder.", folder);
      }
    }
  }

  @Override
  public synchronized Session connect(User user) {
    if (closed) {
      throw Condition.OPERATION_CANCELED.error("The engine has been closed.");
    }
    Namespace namespace =
        new Namespace(
            warehouse.metastore(),
            sources,
            served,
            globalViews,
            new TemporaryViews(),
            new Variables(),
            cachedTables,
            new CachedTables());
    Options fixed = Options.NONE.with(Settings.WAREHOUSE.name(), "file:" + warehouse.location());
    List<Option<?>> settings = new ArrayList<>(sources.settings());
    if (spark.isEmpty()) {
      settings.set(settings.indexOf(Settings.ENGINE), Settings.ENGINE_WITHOUT_SPARK);
    }
    Session session =
        new EmbeddedSession(this, user, namespace, new SessionSettings(settings, fixed));
    sessions.add(session);
    return session;
  }

  @Override
  public long memoryInUse() {
    return allocator.getAllocatedMemory() + database().memoryInUse();
  }

  @Override
  public synchronized void close() {
    closed = true;
    sessions.forEach(Session::close);
    resources.close();
  }

  void forget(Session session) {
    sessions.remove(session);
  }

  /** Waits for DuckDB, if it is still starting. */
  Database database() {
    try {
      return database.join();
    } catch (CompletionException e) {
      throw UserErrors.of(e);
    }
  }

  /** Does work on a thread with a deep stack, which no caller's interrupt can reach. */
  <T> T call(Callable<T> work, Cancellation cancellation) {
    FutureTask<T> task = new FutureTask<>(work);
    boolean interrupted = false;
    try {
      if (Threads.includeCurrent() && !threads.isShutdown()) {
        task.run();
      } else {
        threads.execute(task);
      }
      while (true) {
        try {
          return task.get();
        } catch (InterruptedException e) {
          interrupted = true;
          cancellation.cancel(
              Condition.OPERATION_CANCELED.error(
                  "The thread that ran the statement was interrupted."));
        }
      }
    } catch (ExecutionException e) {
      // A known error stands even so: it may say that a commit went through.
      if (!(e.getCause() instanceof SluiceException)) {
        cancellation.check();
      }
      throw UserErrors.of(e);
    } catch (RejectedExecutionException e) {
      throw Condition.OPERATION_CANCELED.error("The engine has been closed.").causedBy(e);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /** One statement cannot take all the memory for batches, so that it fails alone. */
  BufferAllocator newAllocator() {
    return allocator.newChildAllocator("statement", 0, allocator.getLimit() / 4 * 3);
  }

  Optional<SparkDriver> spark() {
    return spark;
  }

  Limits limits() {
    return limits;
  }

  Admission admission() {
    return admission;
  }

  ScheduledExecutorService timer() {
    return timer;
  }

  Warehouse warehouse() {
    return warehouse;
  }

  Scanning scanning() {
    return scanning;
  }
}
