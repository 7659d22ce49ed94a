package dev.sluice.engine.write;

import dev.sluice.engine.session.Cancellation;
import dev.sluice.engine.session.Waiting;
import org.apache.arrow.memory.BufferAllocator;

/**
 * Bounds the batches that wait for lanes. They get less room when other statements need the memory.
 */
final class ReadAhead {
  private static final long MAX_BYTES = 128L << 20;

  /** What the objects around a batch's buffers take. */
  private static final long OVERHEAD_BYTES = 16 << 10;

  private final BufferAllocator allocator;
  private final Cancellation cancellation;
  private long waitingBytes;

  ReadAhead(BufferAllocator allocator, Cancellation cancellation) {
    this.allocator = allocator;
    this.cancellation = cancellation;
  }

  /** Waits until there is room for a batch. One alone always has room. */
  synchronized void admit(long bytes) {
    while (waitingBytes > 0
        && (waitingBytes + bytes > MAX_BYTES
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
