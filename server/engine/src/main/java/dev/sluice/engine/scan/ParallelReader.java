package dev.sluice.engine.scan;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.ExternalSource;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.UserErrors;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.ipc.message.ArrowRecordBatch;
import org.jspecify.annotations.Nullable;

/**
 * Reads splits side by side, a bounded amount ahead of the consumer. A split is opened only when
 * its turn is near, and nothing is read before the first batch is asked for.
 */
public final class ParallelReader implements BatchReader {
  private static final long READ_AHEAD_BYTES = 32 << 20;
  private static final int MAX_LANES = 64;
  private static final int BATCHES_PER_TASK = 8;

  /** Whether the consumer needs the rows in the order of the splits. */
  public enum Order {
    KEEP,
    ANY
  }

  private final List<ExternalSource.Part> splits;
  private final Order order;
  private final Executor pool;
  private final BufferAllocator allocator;
  private final Cancellation cancellation;
  private final VectorSchemaRoot current;
  private final Deque<Lane> lanes = new ArrayDeque<>();
  private int started;
  private long bufferedBytes;
  private boolean closed;

  /**
   * A split that is being read. Its reader belongs to the task that runs it; the rest to the lock.
   */
  private static final class Lane {
    final ExternalSource.Part split;
    final Deque<ArrowRecordBatch> ready = new ArrayDeque<>();
    @Nullable BatchReader reader;
    @Nullable Throwable failure;
    boolean running;
    boolean ended;

    Lane(ExternalSource.Part split) {
      this.split = split;
    }
  }

  public ParallelReader(
      List<ExternalSource.Part> splits, StructType columns, Order order, ScanContext context) {
    this.splits = splits;
    this.order = order;
    this.pool = context.scanning().readers();
    this.allocator = context.allocator();
    this.cancellation = context.cancellation();
    this.current = ArrowTypes.newBatch(columns, allocator);
    cancellation.onCancel(this::wake);
  }

  @Override
  public synchronized @Nullable VectorSchemaRoot next() throws IOException {
    while (!closed) {
      cancellation.check();
      schedule();
      Lane head = lanes.peekFirst();
      if (head == null) {
        return null;
      }
      Optional<Lane> source = laneToTakeFrom(head);
      if (source.isPresent()) {
        return take(source.get());
      }
      if (head.failure != null) {
        throw UserErrors.of(head.failure);
      }
      if (head.ended) {
        lanes.removeFirst();
      } else {
        await();
      }
    }
    throw new ClosedChannelException();
  }

  public int splitCount() {
    return splits.size();
  }

  public synchronized int splitsDone() {
    return started - lanes.size();
  }

  /** Rows leave their order only where keeping it would make readers stand still. */
  private Optional<Lane> laneToTakeFrom(Lane head) {
    if (!head.ready.isEmpty()) {
      return Optional.of(head);
    }
    return order == Order.ANY && !head.ended && !mayReadAhead()
        ? lanes.stream().filter(lane -> !lane.ready.isEmpty()).findFirst()
        : Optional.empty();
  }

  private VectorSchemaRoot take(Lane lane) {
    try (ArrowRecordBatch batch = lane.ready.remove()) {
      bufferedBytes -= batch.computeBodyLength();
      new VectorLoader(current).load(batch);
    }
    schedule();
    return current;
  }

  private boolean mayReadAhead() {
    BufferAllocator shared = allocator.getRoot();
    return bufferedBytes < READ_AHEAD_BYTES && shared.getAllocatedMemory() < shared.getLimit() / 2;
  }

  @SuppressWarnings("ReferenceEquality")
  private boolean mayRun(Lane lane) {
    return !closed
        && !lane.ended
        && !cancellation.isCancelled()
        && (mayReadAhead() || (lane == lanes.peekFirst() && lane.ready.isEmpty()));
  }

  private void schedule() {
    long unfinished = lanes.stream().filter(lane -> !lane.ended).count();
    while (!closed
        && started < splits.size()
        && (lanes.isEmpty()
            || (unfinished < ReaderPool.PARALLELISM
                && lanes.size() < MAX_LANES
                && mayReadAhead()))) {
      lanes.add(new Lane(splits.get(started++)));
      unfinished++;
    }
    for (Lane lane : lanes) {
      if (!lane.running && mayRun(lane)) {
        pool.execute(() -> work(lane));
        lane.running = true;
      }
    }
  }

  /** Reads a few batches and then gives up the thread, so that scans take turns. */
  private void work(Lane lane) {
    boolean ended = false;
    Throwable failure = null;
    try {
      for (int count = 0; count < BATCHES_PER_TASK && !ended && mayContinue(lane); count++) {
        ended = !readBatch(lane);
      }
    } catch (IOException | RuntimeException | Error e) {
      failure = e;
      ended = true;
    }
    if (ended) {
      closeReader(lane);
    }
    pause(lane, ended, failure);
  }

  private boolean readBatch(Lane lane) throws IOException {
    if (lane.reader == null) {
      lane.reader = lane.split.open();
    }
    VectorSchemaRoot batch = lane.reader.next();
    if (batch != null && batch.getRowCount() > 0) {
      offer(lane, new VectorUnloader(batch).getRecordBatch());
    }
    return batch != null;
  }

  private synchronized boolean mayContinue(Lane lane) {
    return mayRun(lane);
  }

  private synchronized void offer(Lane lane, ArrowRecordBatch batch) {
    lane.ready.add(batch);
    bufferedBytes += batch.computeBodyLength();
    notifyAll();
  }

  private synchronized void pause(Lane lane, boolean ended, @Nullable Throwable failure) {
    lane.running = false;
    lane.ended = ended;
    lane.failure = failure;
    notifyAll();
    schedule();
  }

  private synchronized void wake() {
    notifyAll();
  }

  @SuppressWarnings("WaitNotInLoop") // Both callers loop.
  private synchronized void await() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  private static void closeReader(Lane lane) {
    if (lane.reader != null) {
      try (Resources reader = new Resources()) {
        reader.add(lane.reader);
        lane.reader = null;
      }
    }
  }

  @Override
  public synchronized void close() throws IOException {
    closed = true;
    notifyAll();
    while (lanes.stream().anyMatch(lane -> lane.running)) {
      await();
    }
    for (Lane lane : lanes) {
      lane.ready.forEach(ArrowRecordBatch::close);
      closeReader(lane);
    }
    lanes.clear();
    current.close();
  }
}
