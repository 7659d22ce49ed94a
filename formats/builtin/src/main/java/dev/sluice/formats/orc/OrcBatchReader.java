package dev.sluice.formats.orc;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.FileSplit;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.Reader;
import org.jspecify.annotations.Nullable;

/** Reads the rows of one split. */
final class OrcBatchReader implements BatchReader {
  private final OpenFile file;
  private final Projection projection;
  private final Stripes stripes;
  private final VectorizedRowBatch source;
  private final VectorSchemaRoot target;

  OrcBatchReader(OpenFile file, FileSplit split, ReadRequest request) throws IOException {
    Reader reader = file.reader();
    if (reader.getEncryptionVariants().length > 0) {
      throw new IOException("The file is encrypted, which is not supported.");
    }
    this.file = file;
    this.projection = new Projection(file, request);
    long bytes = FileStatistics.decodedBytes(reader, projection.included());
    int rows = FileLimits.batchRows(bytes, reader.getNumberOfRows());
    this.source = projection.newBatch((int) Math.min(rows, Math.max(1, reader.getNumberOfRows())));
    this.stripes =
        new Stripes(
            file, split, projection, SearchArguments.of(request.filters(), file, projection));
    this.target = ArrowTypes.newBatch(request.columns(), request.context().allocator());
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    if (!stripes.next(source)) {
      return null;
    }
    projection.fill(target, source);
    return target;
  }

  @Override
  public void close() throws IOException {
    target.close();
    stripes.close();
    file.close();
  }
}
