package dev.sluice.server.connection;

import java.time.Duration;
import java.util.concurrent.ExecutorService;
import java.util.function.LongSupplier;
import org.apache.arrow.memory.BufferAllocator;

/**
 * What all the connections of a server share.
 *
 * @param allocator for rows that the server makes itself, such as a list of tables
 */
record Facilities(
    ServerLimits limits,
    Activity activity,
    ExecutorService workers,
    BufferAllocator allocator,
    LongSupplier nanoTime) {
  long now() {
    return nanoTime.getAsLong();
  }

  boolean hasPassed(Duration limit, long sinceNanos) {
    return Duration.ofNanos(now() - sinceNanos).compareTo(limit) > 0;
  }
}
