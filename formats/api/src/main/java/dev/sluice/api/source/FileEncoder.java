package dev.sluice.api.source;

import dev.sluice.api.batch.BatchSink;
import java.io.IOException;
import java.io.OutputStream;

/** Makes the files of one write. Several may be open at once, each on its own thread. */
public interface FileEncoder {
  /** The end of each file's name: {@code .snappy.parquet}. */
  String extension();

  /** Starts a file. The caller closes the stream, after the sink. */
  BatchSink open(OutputStream file) throws IOException;
}
