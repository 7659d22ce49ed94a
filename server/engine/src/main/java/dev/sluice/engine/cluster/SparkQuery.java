package dev.sluice.engine.cluster;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.error.Warnings;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.cluster.protocol.BatchBytes;
import dev.sluice.engine.cluster.protocol.Link;
import dev.sluice.engine.cluster.protocol.Reply;
import dev.sluice.engine.cluster.protocol.Request;
import dev.sluice.engine.cluster.sql.NotForSpark;
import dev.sluice.engine.session.Cancellation;
import java.io.Closeable;
import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The server's side of one query that Spark runs. Closing it ends the query. */
final class SparkQuery implements Closeable {
  /** How long a cancelled write waits to hear that its tasks have stopped making files. */
  private static final long GRACE_SECONDS = 15;

  private static final Logger LOG = LoggerFactory.getLogger(SparkQuery.class);

  private final SparkDriver driver;
  private final Link link;
  private final Cancellation cancellation;
  private final Warnings warnings;
  private volatile double progress;
  private boolean ended;

  SparkQuery(SparkDriver driver, Cancellation cancellation, Warnings warnings) {
    this.driver = driver;
    this.link = driver.connect(cancellation);
    this.cancellation = cancellation;
    this.warnings = warnings;
  }

  /** Returns once Spark has taken the query on, or throws {@link NotForSpark}. */
  void start(Request request) {
    cancellation.onCancel(request.output() instanceof Request.Files ? this::windDown : this::close);
    try {
      link.send(request);
    } catch (IOException e) {
      throw lost(e);
    }
    if (receive() instanceof Reply.Declined declined) {
      throw new NotForSpark("Spark declines it: " + declined.reason());
    }
  }

  /** The next piece of the result, or empty at its end. */
  Optional<byte[]> next() {
    if (!ended && receive() instanceof Reply.Data data) {
      return Optional.of(data.bytes());
    }
    ended = true;
    return Optional.empty();
  }

  /** The result, of which Spark computes no more once there are enough rows. */
  BatchReader rows(StructType columns, long limit, BufferAllocator allocator) {
    BatchReader batches = new BatchBytes(columns, allocator, this::next);
    return new BatchReader() {
      private long wanted = limit;

      @Override
      public @Nullable VectorSchemaRoot next() throws IOException {
        VectorSchemaRoot batch = wanted == 0 ? null : batches.next();
        if (batch != null) {
          batch.setRowCount((int) Math.min(wanted, batch.getRowCount()));
          wanted -= batch.getRowCount();
        }
        if (wanted == 0) {
          SparkQuery.this.close();
        }
        return batch;
      }

      @Override
      public void close() throws IOException {
        SparkQuery.this.close();
        batches.close();
      }
    };
  }

  double progress() {
    return progress;
  }

  @Override
  public void close() {
    try {
      link.close();
    } catch (IOException e) {
      LOG.warn("A connection to Spark's driver could not be closed", e);
    }
  }

  private void windDown() {
    try {
      link.stopSending();
      CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(this::close);
    } catch (IOException alreadyOver) {
      close();
    }
  }

  /** The next reply that is no aside. */
  private Reply receive() {
    while (true) {
      Reply reply;
      try {
        reply = link.receive(Reply.class);
      } catch (IOException e) {
        throw lost(e);
      }
      if (reply instanceof Reply.Progress done) {
        progress = done.share();
      } else if (reply instanceof Reply.Warning warning) {
        warnings.add(warning.message());
      } else if (reply instanceof Reply.Count count) {
        warnings.count(count.part());
      } else if (reply instanceof Reply.Failed failed) {
        cancellation.check();
        throw new SluiceException(failed.condition(), failed.detail());
      } else {
        return reply;
      }
    }
  }

  private SluiceException lost(IOException cause) {
    cancellation.check();
    return driver.failure("Spark's driver ended during the statement").causedBy(cause);
  }
}
