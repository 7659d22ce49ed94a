package dev.sluice.engine.sort;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.types.pojo.Schema;
import org.jspecify.annotations.Nullable;

/** Runs as one run. Of equal keys, those of the earlier run come first. */
final class Merge implements Run {
  private static final int BLOCKS_PER_PICK = 4;

  private final Schema schema;
  private final BufferAllocator allocator;
  private final List<Cursor> cursors = new ArrayList<>();
  private final PriorityQueue<Cursor> waiting = new PriorityQueue<>(Cursor::compare);

  /** The blocks that the cursors have left, but from which rows are still to be gathered. */
  private final List<Block> spent = new ArrayList<>();

  private @Nullable PickedRun picked;

  /** The runs must need no closing. */
  Merge(Schema schema, List<Run> runs, BufferAllocator allocator) {
    this.schema = schema;
    this.allocator = allocator;
    runs.forEach(run -> cursors.add(new Cursor(run, cursors.size())));
  }

  @Override
  public @Nullable Block next() throws IOException {
    if (picked == null) {
      for (Cursor cursor : cursors) {
        if (cursor.nextBlock()) {
          waiting.add(cursor);
        }
      }
    }
    Block block = picked == null ? null : picked.next();
    if (block != null) {
      return block;
    }
    picked = pick();
    freeSpent();
    return picked.next();
  }

  private PickedRun pick() throws IOException {
    List<Block> sources = new ArrayList<>();
    waiting.forEach(cursor -> cursor.source = -1);
    Picks picks =
        new Picks(
            waiting.isEmpty()
                ? 0
                : BLOCKS_PER_PICK * PickedRun.rowsPerBlock(List.of(waiting.element().block())));
    while (!picks.isFull() && !waiting.isEmpty() && spent.size() <= cursors.size() / 2) {
      Cursor least = waiting.remove();
      if (least.source < 0) {
        least.source = sources.size();
        sources.add(least.block());
      }
      least.take(picks, waiting.peek());
      if (least.row < least.block().rows() || least.nextBlock()) {
        waiting.add(least);
      }
    }
    return new PickedRun(schema, sources, picks, allocator);
  }

  private void freeSpent() {
    spent.forEach(Block::close);
    spent.clear();
  }

  @Override
  public void close() {
    if (picked != null) {
      picked.close();
    }
    cursors.forEach(Cursor::leaveBlock);
    freeSpent();
  }

  /** A position in a run. */
  private final class Cursor {
    private final Run run;
    private final int rank;
    private @Nullable Block block;
    private int row;
    private long keyStart;
    private int keyLength;

    /** The number of its block among the sources of the rows being picked, or -1. */
    private int source;

    Cursor(Run run, int rank) {
      this.run = run;
      this.rank = rank;
    }

    Block block() {
      return Objects.requireNonNull(block);
    }

    boolean nextBlock() throws IOException {
      leaveBlock();
      block = run.next();
      source = -1;
      return block != null && moveTo(0);
    }

    void leaveBlock() {
      if (block != null) {
        spent.add(block);
        block = null;
      }
    }

    /** Picks rows of this block for as long as they come before those of the next cursor. */
    void take(Picks picks, @Nullable Cursor next) {
      do {
        picks.add(source, row);
      } while (moveTo(row + 1) && !picks.isFull() && (next == null || compare(next) < 0));
    }

    private boolean moveTo(int position) {
      row = position;
      if (row == block().rows()) {
        return false;
      }
      keyStart = block().keyStart(row);
      keyLength = block().keyLength(row);
      return true;
    }

    int compare(Cursor other) {
      int order = Keys.compare(keyStart, keyLength, other.keyStart, other.keyLength);
      return order != 0 ? order : Integer.compare(rank, other.rank);
    }
  }
}
