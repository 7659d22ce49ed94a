package dev.sluice.engine.write;

import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Waiting;
import org.apache.arrow.memory.BufferAllocator;

/**
 * Bounds the batches that wait for lanes. They get less room when other statements need the memory.
 */
final class ReadAhead {
  /** Rows that are in order keep a second lane busy only once they reach into the next file. */
  private static final long ORDERED_BYTES = 128L << 20;

  private static final long UNORDERED_BYTES_PER_CORE = 4L << 20;

  /** What the objects around a batch's buffers take. */
  private static final long OVERHEAD_BYTES = 16 << 10;

  private final BufferAllocator allocator;
  private final Cancellation cancellation;
  private final long maxBytes;
  private long waitingBytes;

  ReadAhead(Arrangement arrangement, BufferAllocator allocator, Cancellation cancellation) {
    this.maxBytes =
        arrangement.isOrdered()
            ? ORDERED_BYTES
            : UNORDERED_BYTES_PER_CORE * Runtime.getRuntime().availableProcessors();
    this.allocator = allocator;
    this.cancellation = cancellation;
  }

  /** Waits until there is room for a batch. One alone always has room. */
  synchronized void admit(long bytes) {
    while (waitingBytes > 0
        && (waitingBytes + bytes > maxBytes
            || allocator.getHeadroom() < allocator.getLimit() / 2)) {
      Waiting.pause(this, cancellation);
    }
    waitingBytes += bytes + OVERHEAD_BYTES;
  }

  synchronized void release(long bytes) {
    waitingBytes -= bytes + OVERHEAD_BYTES;
    notifyAll();
  }
}
