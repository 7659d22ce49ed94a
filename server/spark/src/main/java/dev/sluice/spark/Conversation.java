package dev.sluice.spark;

import dev.sluice.api.error.Condition;
import dev.sluice.engine.cluster.protocol.Link;
import dev.sluice.engine.cluster.protocol.Reply;
import dev.sluice.engine.cluster.protocol.Request;
import dev.sluice.engine.cluster.protocol.Wire;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.classic.SparkSession;
import org.apache.spark.sql.execution.QueryExecution;
import org.apache.spark.sql.execution.SQLExecution;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import scala.Option;

/** Runs one query in a session of its own, which knows no table but the request's inputs. */
final class Conversation implements Runnable {
  private static final Logger LOG = LoggerFactory.getLogger(Conversation.class);

  private final Link link;
  private final SparkSession spark;
  private final SparkContext context;
  private final Site site;
  private final RunningTasks tasks;
  private final String group = UUID.randomUUID().toString();
  private final Set<ByteBuffer> asidesSent = new HashSet<>();

  Conversation(Link link, SparkSession shared, Site site, RunningTasks tasks) {
    this.link = link;
    this.spark = shared.newSession();
    this.context = shared.sparkContext();
    this.site = site.withAsides(context);
    this.tasks = tasks;
  }

  @Override
  public void run() {
    try (link;
        RunningTasks.Group jobs = tasks.open(group)) {
      Request request = link.receive(Request.class);
      new Thread(() -> cancelAtHangUp(jobs), "sluice-hang-up").start();
      Reply last = answer(request, jobs);
      if (request.output() instanceof Request.Files) {
        // The server is about to remove the folder in which a straggler would make files.
        jobs.cancel();
        jobs.awaitIdle();
      }
      link.send(last);
    } catch (IOException e) {
      LOG.debug("The server has hung up", e);
    }
  }

  private Reply answer(Request request, RunningTasks.Group jobs) {
    boolean accepted = false;
    try {
      QueryExecution query = plan(request);
      accepted = true;
      link.send(new Reply.Accepted());
      jobs.reportTo(share -> sendQuietly(new Reply.Progress(share)));
      return SQLExecution.withNewExecutionId(query, Option.empty(), () -> execute(query, request));
    } catch (Throwable failure) {
      Reply.Failed failed = SparkErrors.reply(failure, accepted);
      boolean isSparksOwn = failed.condition() == Condition.SPARK_ENGINE_FAILURE;
      if (!accepted && (isSparksOwn || failure instanceof AnalysisException)) {
        LOG.warn("Declined: {}\n{}", failure.getMessage(), request.sql());
        return new Reply.Declined(SparkErrors.describe(failure));
      }
      if (isSparksOwn && !jobs.isCancelled()) {
        LOG.warn("A query failed", failure);
      }
      return failed;
    }
  }

  private QueryExecution plan(Request request) {
    SparkSession.setActiveSession(spark);
    request
        .settings()
        .forEach(
            (name, value) -> {
              // Spark warns of an old setting each time that it is set.
              if (!spark.conf().getOption(name).exists(value::equalsIgnoreCase)) {
                spark.conf().set(name, value);
              }
            });
    SluiceFunctions.addTo(spark);
    request.inputs().forEach(input -> new InputTable(input, site).register(spark));
    QueryExecution query = spark.sql(request.sql()).queryExecution();
    query.assertExecutedPlanPrepared();
    return query;
  }

  private Reply execute(QueryExecution query, Request request) {
    JavaRDD<InternalRow> rows = query.toRdd().toJavaRDD();
    byte[] columns = Wire.encode(request.columns());
    if (request.output() instanceof Request.Files files) {
      JavaRDD<InternalRow> fewer =
          rows.getNumPartitions() > files.maxTasks() ? rows.coalesce(files.maxTasks()) : rows;
      send(fewer.mapPartitions(new WriteTask(columns, files.writing(), site)).collect());
    } else {
      new ResultStream(rows, columns, ((Request.Rows) request.output()).limit()).sendTo(this::send);
    }
    return new Reply.Done();
  }

  private void send(List<byte[]> data) {
    try {
      for (byte[] aside : site.asides().value()) {
        if (asidesSent.add(ByteBuffer.wrap(aside))) {
          link.send(Wire.decode(aside, Reply.class));
        }
      }
      for (byte[] bytes : data) {
        link.send(new Reply.Data(bytes));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void sendQuietly(Reply reply) {
    try {
      link.send(reply);
    } catch (IOException e) {
      LOG.debug("The server has hung up", e);
    }
  }

  private void cancelAtHangUp(RunningTasks.Group jobs) {
    try {
      link.receive(Request.class);
    } catch (IOException hungUp) {
      jobs.cancel();
    }
  }
}
