package dev.sluice.api.source;

import dev.sluice.api.type.StructType;
import java.io.IOException;
import java.util.List;

/**
 * A format whose files are Parquet, so that the query engine's own reader can take over wherever it
 * gives the same values as {@link #read}.
 */
public interface PlainParquet extends FileFormat {
  /** Reads a file's footer. The answer depends on the file alone, so it may be cached by entry. */
  Summary summarize(InputFile file) throws IOException;

  /** Whether these options and settings leave values as they are stored. */
  boolean readsAsStored(SourceContext context);

  /**
   * What a footer tells.
   *
   * @param columnNames every top-level column of the file, in its order
   * @param plainColumns those that any reader of Parquet gives alike, under the file's own names
   *     and types: no older calendar, no unusual layout, no codec that readers disagree on
   */
  record Summary(long rowCount, List<String> columnNames, StructType plainColumns) {
    /** Whether the file has each of these columns as a plain one, with the same name and type. */
    public boolean holdsPlainly(StructType columns) {
      return plainColumns.fields().containsAll(columns.unbounded().fields());
    }
  }
}
