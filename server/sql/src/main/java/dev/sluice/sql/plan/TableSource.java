package dev.sluice.sql.plan;

import dev.sluice.api.type.StructType;

/** Rows that the engine can scan. Analysis knows only their columns. */
public interface TableSource {
  /** The hidden column that {@code input_file_name()} reads. */
  String FILE_NAME_COLUMN = "input_file_name()";

  /** The columns of {@code SELECT *}. They may be CHAR or VARCHAR; a scan gives those as STRING. */
  StructType schema();

  /** Columns that are there only when named: {@code _metadata} and {@link #FILE_NAME_COLUMN}. */
  default StructType hiddenColumns() {
    return StructType.of();
  }
}
