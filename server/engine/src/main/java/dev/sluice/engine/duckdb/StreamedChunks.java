package dev.sluice.engine.duckdb;

import dev.sluice.api.type.StructType;
import java.nio.ByteBuffer;
import java.sql.SQLException;
import java.util.concurrent.locks.LockSupport;
import org.duckdb.DuckDBChunkedResult;
import org.jspecify.annotations.Nullable;

/** The chunks of a streaming result. */
final class StreamedChunks implements ResultBatches.Chunks, AutoCloseable {
  /** A result of this many chunks is read without a pause. */
  private static final int PROMPT_CHUNKS = 16;

  /** A chunk that is ready comes sooner than this. */
  private static final long READY_NANOS = 100_000;

  /** A fetch that takes this long has been doing the query's work, and not waiting for it. */
  private static final long BUSY_NANOS = 20_000_000;

  /** About what a scan needs to make a few chunks. */
  private static final long PAUSE_NANOS = 2_000_000;

  private final DuckDBChunkedResult result;
  private final StructType columns;
  private @Nullable ByteBuffer chunk;
  private long fetched;
  private boolean hasCaughtUp;
  private boolean ended;

  StreamedChunks(DuckDBChunkedResult result, StructType columns) {
    this.columns = columns;
    this.result = result;
  }

  /**
   * DuckDB spins while another of its threads makes the next chunk. A reader that has caught up
   * with that thread therefore lets it get ahead again, and leaves the core to others.
   */
  @Override
  public @Nullable ByteBuffer next() throws SQLException {
    close();
    if (ended) {
      return null;
    }
    if (hasCaughtUp) {
      LockSupport.parkNanos(PAUSE_NANOS);
    }
    long start = System.nanoTime();
    chunk = CApi.fetch(result);
    long waited = System.nanoTime() - start;
    if (chunk != null && fetched == 0) {
      ChunkTypes.check(chunk, columns);
    }
    hasCaughtUp = ++fetched > PROMPT_CHUNKS && waited > READY_NANOS && waited < BUSY_NANOS;
    ended = chunk == null;
    return chunk;
  }

  @Override
  public void close() {
    if (chunk != null) {
      CApi.destroy(chunk);
      chunk = null;
    }
  }
}
