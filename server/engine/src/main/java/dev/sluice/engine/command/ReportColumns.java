package dev.sluice.engine.command;

import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.command.Report;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The columns of each report, under Spark's names. */
final class ReportColumns {
  private static final List<String> COLUMNS = List.of("col_name", "data_type", "comment");
  private static final List<String> INFO = List.of("info_name", "info_value");
  private static final List<String> PAIRS = List.of("key", "value");
  private static final String IS_TEMPORARY = "isTemporary";

  private static final Map<Class<? extends Report>, List<String>> NAMES =
      Map.ofEntries(
          Map.entry(Report.ShowSettings.class, PAIRS),
          Map.entry(
              Report.DescribeSettings.class, List.of("key", "value", "meaning", "Since version")),
          Map.entry(Report.ShowCatalogs.class, List.of("catalog")),
          Map.entry(Report.ShowCurrentDatabase.class, List.of("catalog", "namespace")),
          Map.entry(Report.ShowDatabases.class, List.of("namespace")),
          Map.entry(Report.ShowTables.class, List.of("namespace", "tableName", IS_TEMPORARY)),
          Map.entry(
              Report.ShowTablesExtended.class,
              List.of("namespace", "tableName", IS_TEMPORARY, "information")),
          Map.entry(Report.ShowViews.class, List.of("namespace", "viewName", IS_TEMPORARY)),
          Map.entry(Report.ShowColumns.class, List.of("col_name")),
          Map.entry(Report.ShowPartitions.class, List.of("partition")),
          Map.entry(Report.ShowProperties.class, PAIRS),
          Map.entry(Report.ShowCreateTable.class, List.of("createtab_stmt")),
          Map.entry(Report.ShowFunctions.class, List.of("function")),
          Map.entry(Report.DescribeDatabase.class, INFO),
          Map.entry(Report.DescribeTable.class, COLUMNS),
          Map.entry(Report.DescribeColumn.class, INFO),
          Map.entry(Report.DescribeQuery.class, COLUMNS),
          Map.entry(Report.DescribeFunction.class, List.of("function_desc")),
          Map.entry(Report.Explain.class, List.of("plan")));

  private ReportColumns() {}

  static StructType of(Report report) {
    return new StructType(
        Objects.requireNonNull(NAMES.get(report.getClass())).stream()
            .map(
                name ->
                    new Field(
                        name, name.equals(IS_TEMPORARY) ? Primitive.BOOLEAN : Primitive.STRING))
            .toList());
  }
}
