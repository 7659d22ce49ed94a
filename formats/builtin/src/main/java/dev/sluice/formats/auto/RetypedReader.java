package dev.sluice.formats.auto;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Converts the columns of batches that need it, and passes on the others as they are. */
final class RetypedReader implements BatchReader {
  private final BatchReader source;
  private final StructType columns;
  private final List<Retyping> retypings;
  private final VectorSchemaRoot batch;

  RetypedReader(
      BatchReader source, StructType columns, List<Retyping> retypings, BufferAllocator allocator) {
    this.source = source;
    this.columns = columns;
    this.retypings = retypings;
    this.batch = ArrowTypes.newBatch(columns, allocator);
  }

  @Override
  public @Nullable VectorSchemaRoot next() throws IOException {
    VectorSchemaRoot stored = source.next();
    if (stored == null) {
      return null;
    }
    for (int index = 0; index < columns.size(); index++) {
      Retyping retyping = retypings.get(index);
      DataType type = columns.field(index).type();
      FieldVector from = stored.getVector(index);
      FieldVector to = batch.getVector(index);
      if (retyping.stored().equals(type)) {
        from.makeTransferPair(to).transfer();
      } else {
        to.allocateNew();
        for (int row = 0; row < stored.getRowCount(); row++) {
          Cells.set(to, type, row, retyping.convert(Cells.get(from, retyping.stored(), row)));
        }
      }
    }
    batch.setRowCount(stored.getRowCount());
    return batch;
  }

  @Override
  public void close() throws IOException {
    batch.close();
    source.close();
  }
}
