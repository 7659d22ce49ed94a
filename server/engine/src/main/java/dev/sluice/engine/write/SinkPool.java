package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.engine.session.BatchConsumer;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.UserErrors;
import dev.sluice.engine.session.Waiting;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Function;
import org.apache.arrow.vector.VectorSchemaRoot;

/** Writes rows whose order does not matter on the threads that bring them, each to a free sink. */
final class SinkPool implements BatchConsumer, AutoCloseable {
  private final int dataColumns;
  private final Function<VectorSchemaRoot, BatchSink> newSink;
  private final Cancellation cancellation;
  private final List<BatchSink> all = new ArrayList<>();
  private final Deque<BatchSink> free = new ArrayDeque<>();
  private final Spread spread = new Spread();

  /**
   * @param dataColumns how many of a batch's first columns go into the files
   * @param newSink makes a sink for rows like those of a batch
   */
  SinkPool(
      int dataColumns, Function<VectorSchemaRoot, BatchSink> newSink, Cancellation cancellation) {
    this.dataColumns = dataColumns;
    this.newSink = newSink;
    this.cancellation = cancellation;
  }

  /** A failure stops the statement, for others may be waiting for the sink that has failed. */
  @Override
  public void accept(VectorSchemaRoot batch) throws IOException {
    BatchSink sink = borrow(batch);
    try {
      sink.append(SharedBatch.leading(batch, dataColumns), 0, batch.getRowCount());
    } catch (IOException | RuntimeException | Error e) {
      cancellation.cancel(UserErrors.of(e));
      throw e;
    }
    giveBack(sink);
  }

  private synchronized BatchSink borrow(VectorSchemaRoot batch) {
    spread.add(SharedBatch.bytes(batch));
    while (free.isEmpty() && all.size() >= (spread.hasBegun() ? Lanes.count() : 1)) {
      Waiting.pause(this, cancellation);
    }
    if (!free.isEmpty()) {
      return free.pop();
    }
    BatchSink sink = newSink.apply(batch);
    all.add(sink);
    return sink;
  }

  private synchronized void giveBack(BatchSink sink) {
    free.push(sink);
    notifyAll();
  }

  /**
   * Call this once no thread brings rows any more. The sinks finish side by side, as each may hold
   * a whole stripe or row group.
   */
  synchronized void finish() {
    try (Lanes lanes = new Lanes(cancellation)) {
      for (BatchSink sink : all) {
        Lanes.Lane lane = lanes.leastBusy();
        lane.start(sink);
        lane.finishSink();
      }
      lanes.finish();
    }
  }

  @Override
  public synchronized void close() {
    try (Resources sinks = new Resources()) {
      all.forEach(sinks::add);
    }
  }
}
