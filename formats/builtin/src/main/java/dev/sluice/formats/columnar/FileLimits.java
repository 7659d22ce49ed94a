package dev.sluice.formats.columnar;

import dev.sluice.api.batch.ArrowTypes;
import java.io.IOException;

/** Bounds, far above real use, that turn an absurd or damaged file into a quick refusal. */
public final class FileLimits {
  /** The most levels of structs, lists and maps inside each other. */
  public static final int MAX_NESTING = 100;

  /** The most elements that the lists of one column may have in one batch. */
  public static final int MAX_ELEMENTS = 1 << 26;

  /** The size at which a batch should end, though it has fewer rows than usual. */
  public static final int BATCH_BYTES = 16 << 20;

  /** The greatest size of a Parquet page or an Avro block, packed or not. */
  public static final int MAX_BLOCK_BYTES = 256 << 20;

  /** Handing a batch to the query engine has a fixed cost, so narrow rows go more at a time. */
  private static final int NARROW_BATCH_ROWS = 4 * ArrowTypes.BATCH_ROWS;

  private static final int NARROW_BATCH_BYTES = 2 << 20;

  private FileLimits() {}

  /** Returns a size that a file claims for one page or block, if it is within the limit. */
  public static int checkBlock(long bytes) throws IOException {
    if (bytes < 0 || bytes > MAX_BLOCK_BYTES) {
      throw new IOException(
          "A part of it claims %d bytes, and the limit is %d.".formatted(bytes, MAX_BLOCK_BYTES));
    }
    return (int) bytes;
  }

  public static void checkNesting(int depth) throws IOException {
    if (depth > MAX_NESTING) {
      throw new IOException("Its types nest more than %d deep.".formatted(MAX_NESTING));
    }
  }

  public static void checkElements(long count) throws IOException {
    if (count < 0 || count > MAX_ELEMENTS) {
      throw new IOException(
          "Its lists claim %d elements at once, and the limit is %d."
              .formatted(count, MAX_ELEMENTS));
    }
  }

  /** How many rows to read at once, where {@code rows} of them take {@code bytes}. */
  public static int batchRows(long bytes, long rows) {
    long bytesPerRow = Math.max(1, bytes / Math.max(1, rows));
    long usual = Math.min(ArrowTypes.BATCH_ROWS, BATCH_BYTES / bytesPerRow);
    long narrow = Math.min(NARROW_BATCH_ROWS, NARROW_BATCH_BYTES / bytesPerRow);
    return (int) Math.max(1, Math.max(usual, narrow));
  }
}
