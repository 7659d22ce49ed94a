package dev.sluice.api.internal.storage;

import java.io.Flushable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;

/**
 * Has the disk take a large file while it is being written, so that the commit's sync finds little
 * left to do. The system reports a failed sync only once, so this stream throws it.
 */
final class WriteBehind extends OutputStream {
  static final long STEP_BYTES = 16 << 20;

  private final OutputStream file;
  private final Flushable disk;
  private long unsyncedBytes;
  private CompletableFuture<?> syncing = CompletableFuture.completedFuture(null);

  WriteBehind(OutputStream file, Flushable disk) {
    this.file = file;
    this.disk = disk;
  }

  @Override
  public void write(int value) throws IOException {
    write(new byte[] {(byte) value}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    file.write(bytes, offset, length);
    unsyncedBytes += length;
    if (unsyncedBytes >= STEP_BYTES && syncing.isDone()) {
      awaitSync();
      unsyncedBytes = 0;
      syncing =
          CompletableFuture.runAsync(this::sync, task -> new Thread(task, "sluice-sync").start());
    }
  }

  @Override
  public void close() throws IOException {
    try (file) {
      awaitSync();
    }
  }

  private void sync() {
    try {
      disk.flush();
    } catch (IOException e) {
      throw new CompletionException(e);
    }
  }

  private void awaitSync() throws IOException {
    try {
      syncing.join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException failure
          ? new IOException(failure.getMessage(), failure)
          : new IOException(e);
    }
  }
}
