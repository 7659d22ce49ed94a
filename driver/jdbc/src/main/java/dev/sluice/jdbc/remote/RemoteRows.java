package dev.sluice.jdbc.remote;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.SqlErrors;
import java.sql.SQLException;
import java.time.ZoneId;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** The rows of a run. While the caller reads one frame, another thread fetches the next. */
final class RemoteRows implements Rows {
  private static final ExecutorService PREFETCHERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "sluice-prefetch");
            thread.setDaemon(true);
            return thread;
          });

  private final RemoteRun run;
  private final List<Column> columns;
  private final ZoneId zone;
  private final Queue<Frame.Chunk> chunks = new ArrayDeque<>();
  private @Nullable Future<Frame> nextFrame;
  private long rowsReceived;
  private Frame.Chunk chunk = Frame.Chunk.EMPTY;
  private int row = -1;

  RemoteRows(RemoteRun run, List<Column> columns, ZoneId zone, Frame first) {
    this.run = run;
    this.columns = columns;
    this.zone = zone;
    accept(first);
  }

  @Override
  public List<Column> columns() {
    return columns;
  }

  @Override
  public ZoneId zone() {
    return zone;
  }

  @Override
  public boolean hasNext() throws SQLException {
    if (run.isCancelled()) {
      throw SqlErrors.cancelled();
    }
    if (row + 1 < chunk.rowCount()) {
      return true;
    }
    while (chunks.isEmpty() && nextFrame != null) {
      accept(await(nextFrame));
    }
    return !chunks.isEmpty();
  }

  @Override
  public void advance() {
    if (++row == chunk.rowCount()) {
      chunk = chunks.remove();
      row = 0;
    }
  }

  @Override
  public @Nullable Object value(int column) {
    return chunk.value(column, row);
  }

  @Override
  public void close() throws SQLException {
    run.close();
  }

  private void accept(Frame frame) {
    for (Frame.Chunk arrived : frame.chunks()) {
      chunks.add(arrived);
      rowsReceived += arrived.rowCount();
    }
    long offset = rowsReceived;
    nextFrame = frame.isLast() ? null : PREFETCHERS.submit(() -> run.fetch(offset, columns));
  }

  /** A frame that failed stays in place, so the rows can never seem to have ended. */
  private Frame await(Future<Frame> frame) throws SQLException {
    try {
      return frame.get();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      run.cancel();
      throw SqlErrors.causedBy(SqlErrors.cancelled(), e);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof SQLException) {
        throw (SQLException) e.getCause();
      }
      throw SqlErrors.causedBy(
          SqlErrors.of("INTERNAL_ERROR", "XX000", "Cannot fetch rows: " + e.getCause()), e);
    }
  }
}
