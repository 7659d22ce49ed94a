/**
 * A stable merge sort of Arrow batches, on disk if need be, which brings a write's rows together by
 * file. It moves rows a column at a time; DuckDB's sort converts them to rows and back, and takes
 * twice as long as all the rest of a wide write. It knows nothing of tables or SQL.
 */
package dev.sluice.engine.sort;
