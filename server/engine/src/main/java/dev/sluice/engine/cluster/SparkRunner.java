package dev.sluice.engine.cluster;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.WritableFormat;
import dev.sluice.engine.cluster.protocol.Request;
import dev.sluice.engine.cluster.protocol.Tasks;
import dev.sluice.engine.cluster.protocol.Wire;
import dev.sluice.engine.cluster.sql.NotForSpark;
import dev.sluice.engine.cluster.sql.SparkPlans;
import dev.sluice.engine.scan.FileTable;
import dev.sluice.engine.scan.MemoryRows;
import dev.sluice.engine.scan.PruningSubqueries;
import dev.sluice.engine.scan.ScanContext;
import dev.sluice.engine.session.Settings;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.engine.write.PortableWrite;
import dev.sluice.engine.write.RemoteWriter;
import dev.sluice.sql.optimize.Optimizer;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import dev.sluice.sql.plan.Plans;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Decides which plans of one statement go to Spark, and runs those. */
public final class SparkRunner implements RemoteWriter {
  /** The settings that a session passes on to Spark, besides the engine's own. */
  private static final List<String> PASSED_ON =
      List.of(
          "spark.sql.columnNameOfCorruptRecord",
          "spark.sql.jsonGenerator.ignoreNullFields",
          "spark.sql.shuffle.partitions",
          "spark.sql.autoBroadcastJoinThreshold",
          "spark.sql.files.maxPartitionBytes");

  /** A write without partitions or buckets gets no more than one task for so much input. */
  private static final long BYTES_PER_WRITING_TASK = 32 << 20;

  private final Optional<SparkDriver> driver;
  private final ScanContext context;
  private final Function<Plan, BatchReader> embedded;
  private final Options settings;
  private volatile @Nullable SparkQuery latest;

  /** A plan that is for Spark. */
  private record Job(Plan plan, String sql, SparkInputs inputs) {}

  /**
   * @param embedded runs a plan in this process
   */
  public SparkRunner(
      Optional<SparkDriver> driver, ScanContext context, Function<Plan, BatchReader> embedded) {
    this.driver = driver;
    this.context = context;
    this.embedded = embedded;
    this.settings = context.binder().settings().all();
  }

  /**
   * Starts a query on Spark, or gives empty if it is for the embedded engine.
   *
   * @param planned is run once the files are chosen and Spark has taken the query on
   */
  public Optional<BatchReader> run(Plan plan, Runnable planned) {
    if (isOff()) {
      return Optional.empty();
    }
    long limit = streamedLimit(plan).orElse(Long.MAX_VALUE);
    try {
      Optional<Job> job = choose(withoutStreamedLimit(plan), List.of());
      if (job.isEmpty()) {
        return Optional.empty();
      }
      SparkQuery query = start(job.get(), new Request.Rows(limit));
      planned.run();
      BatchReader rows = query.rows(Plans.types(plan), limit, context.allocator());
      context.closeAtEnd(rows);
      return Optional.of(rows);
    } catch (NotForSpark refusal) {
      fallBack(refusal);
      return Optional.empty();
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
  }

  /** The same for a query that helps to plan another. Most such are small, and read no file. */
  public Optional<BatchReader> runIfOverFiles(Plan plan) {
    return !isOff()
            && Plans.nodes(plan).stream()
                .anyMatch(
                    node -> node instanceof Plan.Scan scan && scan.source() instanceof FileTable)
        ? run(plan, () -> {})
        : Optional.empty();
  }

  @Override
  public Optional<List<PortableWrite.Series>> write(
      Plan arranged, List<Column> keys, WritableFormat format, Recipe recipe) throws IOException {
    try {
      Optional<Job> job =
          choose(MemoryRows.replaceValues(PruningSubqueries.evaluate(arranged, context)), keys);
      if (job.isEmpty()) {
        return Optional.empty();
      }
      SparkInputs.checkCarries(format);
      List<PortableWrite.Series> written = new ArrayList<>();
      try (SparkQuery query =
          start(job.get(), new Request.Files(Wire.encode(recipe.get()), writingTasks(job.get())))) {
        context.snapshot().endPlanning();
        for (Optional<byte[]> task = query.next(); task.isPresent(); task = query.next()) {
          written.addAll(Wire.decode(task.get(), Tasks.Written.class).series());
        }
      }
      return Optional.of(written);
    } catch (NotForSpark refusal) {
      fallBack(refusal);
      return Optional.empty();
    }
  }

  /** The line of {@code EXPLAIN} that names the engine. It does not start Spark. */
  public String explain(Plan plan) {
    try {
      return !isOff() && choose(withoutStreamedLimit(plan), List.of()).isPresent()
          ? "Engine: spark"
          : "Engine: embedded";
    } catch (NotForSpark refusal) {
      checkMayFallBack(refusal);
      return "Engine: embedded, since " + refusal.getMessage();
    }
  }

  /** Empty unless Spark runs the statement's latest query. */
  public OptionalDouble progress() {
    SparkQuery query = latest;
    return query == null ? OptionalDouble.empty() : OptionalDouble.of(query.progress());
  }

  /** Whether there is no cluster, or the session has chosen the embedded engine. */
  public boolean isOff() {
    return driver.isEmpty() || settings.get(Settings.ENGINE) == Settings.EngineChoice.EMBEDDED;
  }

  private Optional<Job> choose(Plan plan, List<Column> distribution) {
    latest = null;
    Plan optimized = Optimizer.optimize(plan);
    SparkInputs inputs = new SparkInputs(optimized, context);
    if (settings.get(Settings.ENGINE) == Settings.EngineChoice.AUTO
        && inputs.fileBytes() <= settings.get(Settings.MAX_EMBEDDED_BYTES)) {
      return Optional.empty();
    }
    String sql =
        SparkPlans.print(optimized, Settings.semantics(settings), inputs::add, distribution);
    return Optional.of(new Job(optimized, sql, inputs));
  }

  private SparkQuery start(Job job, Request.Output output) throws IOException {
    Request request =
        new Request(
            job.sql(),
            sparkSettings(),
            job.inputs().fix(embedded),
            Plans.types(job.plan()),
            output);
    SparkQuery query =
        new SparkQuery(driver.orElseThrow(), context.cancellation(), context.warnings());
    context.closeAtEnd(query);
    query.start(request);
    latest = query;
    return query;
  }

  private void fallBack(NotForSpark refusal) {
    checkMayFallBack(refusal);
    context
        .warnings()
        .add(
            "The statement ran on the embedded engine despite its size, since "
                + refusal.getMessage()
                + ".");
  }

  private void checkMayFallBack(NotForSpark refusal) {
    if (settings.get(Settings.ENGINE) == Settings.EngineChoice.SPARK) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "The statement cannot run on Spark, since %s. SET sluice.engine = auto or embedded.",
          refusal.getMessage());
    }
  }

  /** A session can set any key. Others than these could make Spark load classes or open files. */
  private Map<String, String> sparkSettings() {
    Map<String, String> sent = new HashMap<>();
    for (Option<?> setting : Settings.ALL) {
      if (setting.name().startsWith("spark.")
          && !setting.equals(Settings.WAREHOUSE)
          && !setting.equals(Settings.DEFAULT_SOURCE)) {
        settings
            .text(setting.name())
            .or(setting::defaultText)
            .ifPresent(value -> sent.put(setting.name(), value.strip()));
      }
    }
    PASSED_ON.forEach(name -> settings.text(name).ifPresent(value -> sent.put(name, value)));
    sent.put(Settings.TIME_ZONE.name(), settings.get(Settings.TIME_ZONE).getId());
    return sent;
  }

  /**
   * Without a sort, the first rows are simply those that arrive first, and the rest are not
   * computed.
   */
  private static OptionalLong streamedLimit(Plan plan) {
    if (plan instanceof Plan.Limit limit
        && limit.offset() == 0
        && limit.count().isPresent()
        && !SparkPlans.endsInSort(limit.input())) {
      return OptionalLong.of(
          Math.min(limit.count().getAsLong(), streamedLimit(limit.input()).orElse(Long.MAX_VALUE)));
    }
    return OptionalLong.empty();
  }

  private static Plan withoutStreamedLimit(Plan plan) {
    return streamedLimit(plan).isPresent()
        ? withoutStreamedLimit(((Plan.Limit) plan).input())
        : plan;
  }

  private static int writingTasks(Job job) {
    double bytes = job.inputs().fileBytes();
    for (Plan node : Plans.nodes(job.plan())) {
      if (node instanceof Plan.Range range) {
        bytes += Long.BYTES * Math.abs(((double) range.end() - range.start()) / range.step());
      }
    }
    return (int) Math.max(1, Math.ceil(bytes / BYTES_PER_WRITING_TASK));
  }
}
