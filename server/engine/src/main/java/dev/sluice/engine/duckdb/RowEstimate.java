package dev.sluice.engine.duckdb;

import dev.sluice.api.type.StructType;
import dev.sluice.engine.duckdb.lower.DuckSql;
import java.sql.Connection;
import java.sql.SQLException;
import org.duckdb.DuckDBColumnType;
import org.duckdb.DuckDBDataChunkWriter;
import org.duckdb.DuckDBFunctions;
import org.duckdb.DuckDBTableFunction;
import org.duckdb.DuckDBTableFunctionBindInfo;
import org.duckdb.DuckDBTableFunctionBuilder;
import org.duckdb.DuckDBTableFunctionCallInfo;
import org.duckdb.DuckDBTableFunctionInitInfo;

/**
 * A table without rows that claims to have some. DuckDB takes any Arrow stream for one row, and
 * would order joins badly; in a union with this table, the stream gets a size.
 */
final class RowEstimate implements DuckDBTableFunction<Boolean, Boolean, Boolean> {
  private static final String NAME = "sluice_row_estimate";

  static void register(Connection connection) throws SQLException {
    try (DuckDBTableFunctionBuilder builder = DuckDBFunctions.tableFunction()) {
      builder
          .withName(NAME)
          .withParameter(DuckDBColumnType.BIGINT)
          .withFunction(new RowEstimate())
          .register(connection);
    }
  }

  /** Its values are not constants, or a filter on them would prove the table empty. */
  static String select(StructType columns, long rows) {
    return ScanSql.select(
            columns.fields().stream().map(field -> DuckSql.cast("nothing", field.type())).toList())
        + " FROM "
        + NAME
        + "("
        + rows
        + ")";
  }

  @Override
  public Boolean bind(DuckDBTableFunctionBindInfo info) {
    info.addResultColumn("nothing", DuckDBColumnType.VARCHAR);
    info.setCardinality(info.getParameter(0).getLong(), false);
    return true;
  }

  @Override
  public Boolean init(DuckDBTableFunctionInitInfo info) {
    return true;
  }

  @Override
  public long apply(DuckDBTableFunctionCallInfo info, DuckDBDataChunkWriter output) {
    return 0;
  }
}
