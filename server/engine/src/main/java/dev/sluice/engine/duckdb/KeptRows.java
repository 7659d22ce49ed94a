package dev.sluice.engine.duckdb;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.scan.ScanPart;
import dev.sluice.engine.scan.ScanPlan;
import dev.sluice.engine.scan.ScanSource;
import dev.sluice.engine.session.Settings;
import dev.sluice.sql.optimize.Optimizer;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import dev.sluice.sql.plan.QueryPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one cached table or view, in a table of DuckDB's. Each use first compares the files
 * that the rows came from with those there now, and reads them again if anything differs.
 */
public final class KeptRows implements AutoCloseable {
  private static final AtomicLong LAST_TABLE = new AtomicLong();

  private final Database database;
  private final ReentrantLock loading = new ReentrantLock();
  private @Nullable Copy copy;
  private boolean closed;

  /**
   * What is to be kept.
   *
   * @param texts all that the rows depend on besides the files, such as the SQL of views
   * @param uncached reads the hidden columns, which are not kept
   */
  public record Definition(
      String name, QueryPlan query, List<?> texts, Optional<ScanSource> uncached) {}

  /**
   * One table, in a database of its own so that it can be compressed whatever else runs. It is
   * dropped once it has been replaced and the last statement is done with it.
   */
  private final class Copy {
    final String catalog = "kept_" + LAST_TABLE.incrementAndGet();
    final String table = catalog + ".kept";
    final AtomicInteger users = new AtomicInteger(1);
    List<Object> version = List.of();
    List<OptionalInt> integerDigits = List.of();

    void release() {
      if (users.decrementAndGet() == 0) {
        database.execute("DETACH DATABASE IF EXISTS " + catalog);
      }
    }
  }

  public KeptRows(Database database) {
    this.database = database;
  }

  /** The source through which one statement reads the rows. */
  public ScanSource source(Definition definition, QueryRunner runner) {
    return new ScanSource() {
      @Override
      public StructType schema() {
        return definition.query().schema();
      }

      @Override
      public StructType hiddenColumns() {
        return definition.uncached().map(ScanSource::hiddenColumns).orElseGet(StructType::of);
      }

      @Override
      public ScanPlan plan(Plan.Scan scan, ScanContext context) {
        if (scan.fields().stream().anyMatch(field -> field >= schema().size())) {
          return definition.uncached().orElseThrow().plan(scan, context);
        }
        List<Object> version =
            version(definition, plans(definition.query().plan(), context), context);
        ScanPart part =
            new ScanPart.Kept(() -> table(definition, version, runner, context), scan.fields());
        return new ScanPlan(List.of(part), () -> "cached " + definition.name(), version);
      }
    };
  }

  private static List<ScanPlan> plans(Plan plan, ScanContext context) {
    return Plans.nodes(Optimizer.optimize(plan)).stream()
        .flatMap(
            node ->
                node instanceof Plan.Scan scan
                    ? Stream.of(((ScanSource) scan.source()).plan(scan, context))
                    : Stream.empty())
        .toList();
  }

  /** A view has a time zone of its own, and a scan that depends on the session's says so itself. */
  private static List<Object> version(
      Definition definition, List<ScanPlan> plans, ScanContext context) {
    return List.of(
        definition.texts(),
        definition.query().schema(),
        context.binder().settings().all().without(Settings.TIME_ZONE.name()),
        plans.stream().map(ScanPlan::version).collect(Collectors.toSet()));
  }

  /** A table with the rows of this version, which lasts until the statement ends. */
  private ScanPart.KeptTable table(
      Definition definition, List<Object> version, QueryRunner runner, ScanContext context) {
    context.cancellation().await(loading::tryLock);
    try {
      Copy current = share(version).orElseGet(() -> load(definition, runner, context));
      context.closeAtEnd(current::release);
      return new ScanPart.KeptTable(current.table, current.integerDigits);
    } finally {
      loading.unlock();
    }
  }

  private synchronized Optional<Copy> share(List<Object> version) {
    if (copy == null || !copy.version.equals(version)) {
      return Optional.empty();
    }
    copy.users.incrementAndGet();
    return Optional.of(copy);
  }

  private Copy load(Definition definition, QueryRunner runner, ScanContext context) {
    discard();
    Copy fresh = new Copy();
    try {
      database.execute("ATTACH ':memory:' AS " + fresh.catalog + " (COMPRESS)");
      fresh.version =
          version(
              definition,
              runner.store(definition.query().plan(), fresh.catalog, fresh.table),
              context);
      fresh.integerDigits = integerDigits(fresh.table, definition.query().schema());
    } catch (RuntimeException e) {
      fresh.release();
      throw e;
    }
    synchronized (this) {
      if (!closed) {
        fresh.users.incrementAndGet();
        copy = fresh;
      }
    }
    return fresh;
  }

  private List<OptionalInt> integerDigits(String table, StructType columns) {
    List<OptionalInt> digits = new ArrayList<>();
    for (int index = 0; index < columns.size(); index++) {
      String sql =
          "SELECT length(CAST(trunc(max(abs(%s))) AS VARCHAR)) FROM %s"
              .formatted(ArrowTypes.fieldName(index), table);
      boolean isDecimal = columns.field(index).type() instanceof DecimalType;
      digits.add(isDecimal ? OptionalInt.of((int) database.number(sql)) : OptionalInt.empty());
    }
    return digits;
  }

  /** Lets go of the rows. They are read again at their next use. */
  public synchronized void discard() {
    if (copy != null) {
      copy.release();
      copy = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    discard();
  }
}
