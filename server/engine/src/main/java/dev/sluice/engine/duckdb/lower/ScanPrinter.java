package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.util.function.ObjIntConsumer;

/** Decides how the rows of a source reach DuckDB. */
@FunctionalInterface
public interface ScanPrinter {
  /**
   * A query that yields the scan's columns in order, each of the type of {@link DuckSql#type}. It
   * must have a column even if the scan has none.
   *
   * @param integerDigits is told the most digits that a decimal column's values have before the
   *     point
   */
  String print(Plan.Scan scan, ObjIntConsumer<Column> integerDigits);
}
