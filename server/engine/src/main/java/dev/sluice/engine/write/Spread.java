package dev.sluice.engine.write;

/** Rows in no order go to one file until there are many. Then each lane starts its own. */
final class Spread {
  private static final long AFTER_BYTES = 128L << 20;

  private long bytes;

  /** Counts rows by their size in memory. */
  void add(long moreBytes) {
    bytes += moreBytes;
  }

  boolean hasBegun() {
    return bytes > AFTER_BYTES;
  }
}
