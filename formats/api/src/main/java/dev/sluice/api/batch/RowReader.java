package dev.sluice.api.batch;

import dev.sluice.api.type.StructType;
import java.io.Closeable;
import java.io.IOException;
import java.util.Iterator;
import java.util.List;
import org.apache.arrow.memory.BufferAllocator;
import org.jspecify.annotations.Nullable;

/** A stream of single rows, for sources that have no faster way. */
public interface RowReader extends Closeable {
  /** The next row's values, as the objects that {@link TypeKind} lists, or null at the end. */
  @Nullable List<?> next() throws IOException;

  /** Rows that are already in memory. */
  static RowReader of(List<? extends List<?>> rows) {
    Iterator<? extends List<?>> rest = rows.iterator();
    return new RowReader() {
      @Override
      public @Nullable List<?> next() {
        return rest.hasNext() ? rest.next() : null;
      }

      @Override
      public void close() {}
    };
  }

  /** These rows in batches. Closing the result closes this reader. */
  default BatchReader inBatches(StructType columns, BufferAllocator allocator) {
    return new RowBatcher(this, columns, allocator);
  }
}
