package dev.sluice.engine.sort;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** Copies of picked rows, in memory, in blocks of about one size. */
final class PickedRun implements Run {
  /** Large enough to repay what each buffer costs, and small enough to merge hundreds at once. */
  private static final long BLOCK_BYTES = 224 << 10;

  private final Schema schema;
  private final BufferAllocator allocator;
  private final Deque<Block> blocks;

  /** The sources stay the caller's, who may close them at once. */
  PickedRun(Schema schema, List<Block> sources, Picks picks, BufferAllocator allocator) {
    this.schema = schema;
    this.allocator = allocator;
    this.blocks =
        new ArrayDeque<>(
            Gather.blocks(schema, sources, picks.split(rowsPerBlock(sources)), allocator));
  }

  static int rowsPerBlock(List<Block> sample) {
    long rows = sample.stream().mapToLong(Block::rows).sum();
    long bytes = sample.stream().mapToLong(Block::bytes).sum();
    return (int) Math.max(1, BLOCK_BYTES * rows / Math.max(1, bytes));
  }

  @Override
  public @Nullable Block next() {
    // The sort may have brought the longest rows together.
    while (!blocks.isEmpty()
        && blocks.element().rows() > 1
        && blocks.element().bytes() > 2 * BLOCK_BYTES) {
      try (Block large = blocks.remove()) {
        List<Block> source = List.of(large);
        new PickedRun(schema, source, Picks.all(source), allocator)
            .blocks
            .descendingIterator()
            .forEachRemaining(blocks::push);
      }
    }
    return blocks.poll();
  }

  @Override
  public void close() {
    blocks.forEach(Block::close);
    blocks.clear();
  }
}
