package dev.sluice.engine.sort;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Resources;
import dev.sluice.engine.session.Threads;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorLoader;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.VectorUnloader;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a reader, in the order of their last column. That holds bytes, is never NULL, and has
 * no value that starts with another. Equal keys keep their order. The first read does the sort.
 */
public final class SortedBatches implements BatchReader {
  private static final long MAX_RUN_BYTES = 32L << 20;

  /** Sorting takes some 50 bytes of the heap for each row. */
  private static final int MAX_RUN_ROWS = 1 << 19;

  private final BatchReader input;
  private final Schema schema;
  private final BufferAllocator allocator;
  private final Path spillFolder;
  private final Cancellation cancellation;
  private final Resources resources = new Resources();
  private final VectorSchemaRoot batch;
  private final List<Block> unsorted = new ArrayList<>();
  private CompletableFuture<?> spilling = CompletableFuture.completedFuture(null);
  private @Nullable SpillFile spill;
  private @Nullable Run sorted;

  /**
   * Takes over the input, which must not reuse its buffers, and closes it once it has been read.
   */
  public SortedBatches(
      BatchReader input,
      StructType columns,
      BufferAllocator allocator,
      Path spillFolder,
      Cancellation cancellation) {
    this.input = resources.add(input);
    this.schema = ArrowTypes.schema(columns);
    this.allocator = allocator;
    this.spillFolder = spillFolder;
    this.cancellation = cancellation;
    this.batch = resources.add(ArrowTypes.newBatch(columns, allocator));
    resources.add(() -> unsorted.forEach(Block::close));
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    if (sorted == null) {
      sorted = resources.add(sort());
    }
    try (Block block = sorted.next()) {
      if (block == null) {
        return null;
      }
      new VectorLoader(batch).load(block.batch());
      return batch;
    }
  }

  private Run sort() throws IOException {
    ExecutorService sorter = Threads.bounded("sluice-sort", 1);
    try {
      while (readRun()) {
        spillUnsorted(sorter);
      }
      input.close();
      if (spill == null) {
        return inOrder(unsorted);
      }
      spillUnsorted(sorter);
      spilling.join();
      return merge(spill);
    } finally {
      sorter.shutdown();
    }
  }

  /** Reads until a run is full, and says false at the end of the input. */
  private boolean readRun() throws IOException {
    long bytes = 0;
    int rows = 0;
    for (VectorSchemaRoot next = input.next(); next != null; next = input.next()) {
      Block block = new Block(new VectorUnloader(next).getRecordBatch());
      unsorted.add(block);
      bytes += block.bytes();
      rows += block.rows();
      // Runs get shorter when other statements need the memory.
      if (rows >= MAX_RUN_ROWS || bytes >= Math.min(MAX_RUN_BYTES, allocator.getHeadroom() / 6)) {
        return true;
      }
    }
    return false;
  }

  /** One run is sorted and stored while the next is read. */
  private void spillUnsorted(ExecutorService sorter) throws IOException {
    spilling.join();
    if (spill == null) {
      spill = resources.add(new SpillFile(spillFolder, allocator));
    }
    SpillFile file = spill;
    List<Block> blocks = List.copyOf(unsorted);
    spilling = CompletableFuture.runAsync(() -> store(blocks, file), sorter);
    unsorted.clear();
  }

  private void store(List<Block> blocks, SpillFile file) {
    try {
      file.add(inOrder(blocks), cancellation);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      blocks.forEach(Block::close);
    }
  }

  private Run inOrder(List<Block> blocks) {
    return new PickedRun(schema, blocks, RadixSort.sort(blocks), allocator);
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
    spilling.exceptionally(reportedByNext -> null).join();
    resources.close();
  }
}
