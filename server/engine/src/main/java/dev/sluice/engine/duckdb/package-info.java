/**
 * Runs plans on one embedded, locked-down DuckDB. Rows enter it as Parquet files or Arrow streams
 * and leave it as Arrow batches; its own messages and names stay inside this package.
 */
@NullMarked
package dev.sluice.engine.duckdb;

import org.jspecify.annotations.NullMarked;
