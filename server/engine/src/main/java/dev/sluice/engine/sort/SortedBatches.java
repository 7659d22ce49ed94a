package dev.sluice.engine.sort;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.BatchConsumer;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.Waiting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/**
 * Takes rows, from any number of threads, and then gives them in the order of their last column.
 * That holds bytes in hexadecimal, is never NULL, and has no value that starts with another. It
 * comes out as the bytes themselves. Equal keys from one thread keep their order.
 */
public final class SortedBatches implements BatchConsumer, BatchReader {
  private static final long MAX_RUN_BYTES = 32L << 20;

  // The heap holds some 50 bytes for each row, and some hundreds for each buffer.
  private static final int MAX_RUN_ROWS = 1 << 19;
  private static final int MAX_RUN_BLOCKS = 1 << 10;

  /** A run and its sorted copy take up to this many times its size, with buffers rounded up. */
  private static final int ROOM_FOR_A_RUN = 4;

  private final Schema schema;
  private final BufferAllocator allocator;
  private final Path spillFolder;
  private final Cancellation cancellation;
  private final Resources resources = new Resources();
  private final VectorSchemaRoot batch;
  private final List<Block> unsorted = new ArrayList<>();
  private long unsortedBytes;
  private int unsortedRows;
  private int runsBeingStored;
  private @Nullable SpillFile spill;
  private @Nullable Run sorted;

  public SortedBatches(
      StructType columns, BufferAllocator allocator, Path spillFolder, Cancellation cancellation) {
    List<Field> fields = new ArrayList<>(columns.fields());
    fields.set(fields.size() - 1, new Field("", Primitive.BINARY));
    this.schema = ArrowTypes.schema(new StructType(fields));
    this.allocator = allocator;
    this.spillFolder = spillFolder;
    this.cancellation = cancellation;
    this.batch = resources.add(VectorSchemaRoot.create(schema, allocator));
    resources.add(() -> unsorted.forEach(Block::close));
  }

  /** Keeps the batch's buffers, which the caller must not reuse. Whoever fills a run sorts it. */
  @Override
  public void accept(VectorSchemaRoot rows) throws IOException {
    awaitRoom();
    List<Block> run = add(HexKeys.toBlock(rows, allocator));
    if (!run.isEmpty()) {
      store(run);
    }
  }

  private synchronized void awaitRoom() {
    while (runsBeingStored > 0
        && allocator.getHeadroom() < (runsBeingStored + 1L) * MAX_RUN_BYTES * ROOM_FOR_A_RUN / 2) {
      Waiting.pause(this, cancellation);
    }
  }

  /** Gives the run, if this has filled it. Runs get shorter when others need the memory. */
  private synchronized List<Block> add(Block block) {
    unsorted.add(block);
    unsortedBytes += block.bytes();
    unsortedRows += block.rows();
    boolean isFull =
        unsortedRows >= MAX_RUN_ROWS
            || unsorted.size() >= MAX_RUN_BLOCKS
            || unsortedBytes >= Math.min(MAX_RUN_BYTES, allocator.getHeadroom() / ROOM_FOR_A_RUN);
    return isFull ? takeRun() : List.of();
  }

  private synchronized List<Block> takeRun() {
    List<Block> run = List.copyOf(unsorted);
    unsorted.clear();
    unsortedBytes = 0;
    unsortedRows = 0;
    runsBeingStored++;
    return run;
  }

  private void store(List<Block> run) throws IOException {
    try {
      spill().add(inOrder(run), cancellation);
    } finally {
      run.forEach(Block::close);
      synchronized (this) {
        runsBeingStored--;
        notifyAll();
      }
    }
  }

  private synchronized SpillFile spill() throws IOException {
    if (spill == null) {
      spill = resources.add(new SpillFile(spillFolder, allocator));
    }
    return spill;
  }

  private Run inOrder(List<Block> blocks) {
    return new PickedRun(schema, blocks, RadixSort.sort(blocks), allocator);
  }

  /** No more rows may be added from the first call on. */
  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    if (sorted == null) {
      sorted = resources.add(finish());
    }
    try (Block block = sorted.next()) {
      if (block == null) {
        return null;
      }
      new VectorLoader(batch).load(block.batch());
      return batch;
    }
  }

  private synchronized Run finish() throws IOException {
    if (spill == null) {
      return inOrder(unsorted);
    }
    store(takeRun());
    return merge(spill());
  }

  /** A merge holds a block of each run, so more runs than fit are first merged into fewer. */
  private Run merge(SpillFile file) throws IOException {
    long blockBytes = allocator.getRoundingPolicy().getRoundedSize(file.largestBlock());
    long fitting = Math.max(2, allocator.getHeadroom() / 3 / blockBytes);
    List<Run> runs = file.runs();
    if (runs.size() <= fitting) {
      return new Merge(schema, runs, allocator);
    }
    SpillFile longer = resources.add(new SpillFile(spillFolder, allocator));
    for (int first = 0; first < runs.size(); first += (int) fitting) {
      List<Run> some = runs.subList(first, Math.min(runs.size(), first + (int) fitting));
      longer.add(new Merge(schema, some, allocator), cancellation);
    }
    file.close();
    return merge(longer);
  }

  @Override
  public void close() {
    resources.close();
  }
}
