package dev.sluice.engine.session;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.jspecify.annotations.Nullable;

/** Reads a small result into memory. */
public final class FewRows {
  private FewRows() {}

  /** All the rows of a query that has been started. Closes the reader. */
  public static List<List<@Nullable Object>> read(BatchReader started, StructType columns) {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    try (BatchReader batches = started) {
      for (VectorSchemaRoot batch = batches.next(); batch != null; batch = batches.next()) {
        for (int row = 0; row < batch.getRowCount(); row++) {
          rows.add(Cells.getRow(batch.getFieldVectors(), columns, row));
        }
      }
    } catch (IOException e) {
      throw UserErrors.of(e);
    }
    return rows;
  }
}
