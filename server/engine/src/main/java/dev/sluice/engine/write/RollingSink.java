package dev.sluice.engine.write;

import dev.sluice.api.batch.BatchSink;
import dev.sluice.api.source.FileEncoder;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Writes rows to a series of files, of which one at most is open. Without rows it makes none. */
final class RollingSink implements BatchSink {
  private static final int BUFFER_BYTES = 64 << 10;

  /** When a file is full. Its size is seen only as the format lets go of bytes. */
  record Limits(long rows, long bytes) {}

  /** Creates the files of the series. */
  @FunctionalInterface
  interface FileSeries {
    OutputStream create(int sequence) throws IOException;
  }

  private final FileEncoder encoder;
  private final FileSeries files;
  private final Limits limits;
  private int sequence;
  private @Nullable OpenFile open;

  RollingSink(FileEncoder encoder, FileSeries files, Limits limits) {
    this.encoder = encoder;
    this.files = files;
    this.limits = limits;
  }

  /** Starts a file, unless one is open. */
  OpenFile file() throws IOException {
    if (open == null) {
      open = new OpenFile(encoder, files.create(sequence++));
    }
    return open;
  }

  @Override
  public void append(VectorSchemaRoot batch, int start, int count) throws IOException {
    int written = 0;
    while (written < count) {
      OpenFile file = file();
      int rows = (int) Math.min(count - written, limits.rows() - file.rows);
      file.sink.append(batch, start + written, rows);
      file.rows += rows;
      written += rows;
      if (file.rows >= limits.rows() || file.stream.written >= limits.bytes()) {
        finish();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (open != null) {
      open.sink.finish();
      close();
    }
  }

  @Override
  public void close() throws IOException {
    OpenFile file = open;
    open = null;
    if (file != null) {
      file.close();
    }
  }

  /** A file and the sink that fills it. */
  static final class OpenFile {
    private final CountingStream stream;
    private final BatchSink sink;
    private long rows;

    private OpenFile(FileEncoder encoder, OutputStream file) throws IOException {
      stream = new CountingStream(file);
      try {
        sink = encoder.open(stream);
      } catch (IOException | RuntimeException e) {
        file.close();
        throw e;
      }
    }

    private void close() throws IOException {
      try (stream) {
        sink.close();
      }
    }
  }

  private static final class CountingStream extends BufferedOutputStream {
    private long written;

    CountingStream(OutputStream file) {
      super(file, BUFFER_BYTES);
    }

    @Override
    public synchronized void write(int value) throws IOException {
      super.write(value);
      written++;
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) throws IOException {
      super.write(bytes, offset, length);
      written += length;
    }
  }
}
