package dev.sluice.formats.text;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.source.ReadRequest;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.textual.Lines;
import java.io.IOException;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Copies lines into batches. */
final class LineReader implements BatchReader {
  private final Lines lines;
  private final VectorSchemaRoot batch;
  private final ByteValues values = new ByteValues();

  LineReader(Lines lines, ReadRequest request) {
    this.lines = lines;
    this.batch = ArrowTypes.newBatch(request.columns(), request.context().allocator());
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    values.clear();
    while (values.count() < ArrowTypes.BATCH_ROWS
        && values.totalBytes() < FileLimits.BATCH_BYTES
        && lines.next()) {
      values.add(lines.bytes(), lines.start(), lines.length());
    }
    if (values.count() == 0) {
      return null;
    }
    for (FieldVector vector : batch.getFieldVectors()) {
      ArrowOutput.bytes(vector, values, null, values.count());
    }
    batch.setRowCount(values.count());
    return batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    lines.close();
  }
}
