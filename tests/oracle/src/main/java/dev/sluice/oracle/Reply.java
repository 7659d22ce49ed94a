package dev.sluice.oracle;

import java.util.ArrayList;
import java.util.List;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.execution.HiveResult;
import org.apache.spark.sql.execution.command.SetCommand;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import scala.Function1;
import scala.Tuple2;

/** What Spark made of one statement. */
sealed interface Reply {
  record Column(String label, String type) {}

  /** Cells are as Spark's SQL shell prints them. A statement without a result has no columns. */
  record Rows(List<Column> columns, List<List<@Nullable String>> rows) implements Reply {}

  record Failure(@Nullable String condition, @Nullable String sqlState, String message)
      implements Reply {}

  static Reply of(SparkSession session, String sql) {
    try {
      Dataset<Row> result = session.sql(sql);
      return isAssignment(result) ? new Rows(List.of(), List.of()) : collect(result);
    } catch (Exception | AssertionError | LinkageError | VirtualMachineError e) {
      return failure(e);
    }
  }

  /** Spark echoes {@code SET key = value} as a row; in scripts it has no answer. */
  private static boolean isAssignment(Dataset<Row> result) {
    return result.queryExecution().analyzed() instanceof SetCommand set
        && set.kv().isDefined()
        && set.kv().get()._2().isDefined();
  }

  private static Rows collect(Dataset<Row> result) {
    StructField[] fields = result.schema().fields();
    List<Column> columns = new ArrayList<>();
    for (StructField field : fields) {
      columns.add(new Column(field.name(), field.dataType().sql()));
    }
    HiveResult.TimeFormatters times = HiveResult.getTimeFormatters();
    Function1<byte[], String> binary = HiveResult.getBinaryFormatter();
    List<List<@Nullable String>> rows = new ArrayList<>();
    for (Row row : result.collectAsList()) {
      List<@Nullable String> cells = new ArrayList<>();
      for (int i = 0; i < fields.length; i++) {
        cells.add(
            row.isNullAt(i)
                ? null
                : HiveResult.toHiveString(
                    new Tuple2<>(row.get(i), fields[i].dataType()), false, times, binary));
      }
      rows.add(cells);
    }
    return new Rows(columns, rows);
  }

  /** Reports the outermost error that has a condition, with the root cause's words after it. */
  private static Failure failure(Throwable thrown) {
    Throwable root = thrown;
    while (root.getCause() != null) {
      root = root.getCause();
    }
    for (Throwable cause = thrown; cause != null; cause = cause.getCause()) {
      if (cause instanceof SparkThrowable known && known.getCondition() != null) {
        String message = cause.getMessage() + (cause.equals(root) ? "" : "\nCaused by " + root);
        return new Failure(known.getCondition(), known.getSqlState(), message);
      }
    }
    return new Failure(null, null, root.toString());
  }
}
