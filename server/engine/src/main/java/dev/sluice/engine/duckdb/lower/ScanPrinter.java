package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Plan;
import java.util.function.ObjIntConsumer;

/** Decides how the rows of a source reach DuckDB. */
@FunctionalInterface
public interface ScanPrinter {
  /**
   * A SELECT that yields the scan's columns, each named by {@link DuckSql#name} and of the type of
   * {@link DuckSql#type}. It may have further columns, and must have one if the scan has none.
   *
   * @param integerDigits is told the most digits that a decimal column's values have before the
   *     point
   */
  String print(Plan.Scan scan, ObjIntConsumer<Column> integerDigits);
}
