package dev.sluice.suite.tpc;

import dev.sluice.suite.harness.Project;
import io.trino.tpcds.Results;
import io.trino.tpcds.Session;
import io.trino.tpcds.Table;
import io.trino.tpcds.column.Column;
import io.trino.tpcds.column.ColumnType;
import io.trino.tpch.TpchColumn;
import io.trino.tpch.TpchEntity;
import io.trino.tpch.TpchTable;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** A TPC benchmark: its tables from Trino's generator, and its query texts from Spark's tests. */
public enum TpcSuite {
  TPCH {
    @Override
    List<GeneratedTable> tables(double scale) {
      return TpchTable.getTables().stream().map(table -> tpchTable(table, scale)).toList();
    }
  },
  TPCDS {
    @Override
    List<GeneratedTable> tables(double scale) {
      Session session = Session.getDefaultSession().withScale(scale);
      return Table.getBaseTables().stream()
          .filter(table -> table != Table.DBGEN_VERSION)
          .map(table -> tpcdsTable(table, session))
          .toList();
    }
  };

  public record Query(String name, String sql) {
    @Override
    public String toString() {
      return name;
    }
  }

  abstract List<GeneratedTable> tables(double scale);

  /** The queries as Spark's tests have them, in order of number. */
  public List<Query> queries() {
    return Project.files(Project.SPARK_TESTS.resolve(folderName()), ".sql").stream()
        .map(
            file ->
                new Query(file.getFileName().toString().replace(".sql", ""), Project.read(file)))
        .sorted(
            Comparator.comparingInt(query -> Integer.parseInt(query.name().replaceAll("\\D", ""))))
        .toList();
  }

  /** The tables as Parquet in a folder under the given one, generated unless they are there. */
  public TpcData data(Path cache, double scale) {
    Path folder =
        cache.resolve(
            folderName() + "-" + BigDecimal.valueOf(scale).stripTrailingZeros().toPlainString());
    List<GeneratedTable> tables = tables(scale);
    if (!Files.exists(folder)) {
      generate(tables, folder);
    }
    return new TpcData(folder, tables.stream().map(GeneratedTable::name).toList());
  }

  String folderName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The folder gets its name last, so that a run that was cut short is never taken for whole. */
  private static void generate(List<GeneratedTable> tables, Path folder) {
    Path unfinished = folder.resolveSibling(folder.getFileName() + ".unfinished");
    Project.delete(unfinished);
    try {
      for (GeneratedTable table : tables) {
        table.writeParquet(unfinished.resolve(table.name()));
      }
      Files.move(unfinished, folder);
    } catch (IOException | SQLException e) {
      throw new IllegalStateException("Could not generate " + folder, e);
    }
  }

  private static <E extends TpchEntity> GeneratedTable tpchTable(TpchTable<E> table, double scale) {
    return new GeneratedTable(
        table.getTableName(),
        table.getColumns().stream().map(TpcSuite::tpchColumn).toList(),
        () ->
            StreamSupport.stream(table.createGenerator(scale, 1, 1).spliterator(), false)
                .map(TpchEntity::toLine));
  }

  private static String tpchColumn(TpchColumn<?> column) {
    return column.getColumnName()
        + switch (column.getType().getBase()) {
          case IDENTIFIER -> " BIGINT";
          case INTEGER -> " INT";
          case DATE -> " DATE";
          case DOUBLE -> " DECIMAL(15,2)";
          case VARCHAR -> " STRING";
        };
  }

  private static GeneratedTable tpcdsTable(Table table, Session session) {
    return new GeneratedTable(
        table.getName(),
        Stream.of(table.getColumns()).map(TpcSuite::tpcdsColumn).toList(),
        () ->
            StreamSupport.stream(
                    Results.constructResults(table, session.withTable(table)).spliterator(), false)
                .filter(parentAndChild -> !parentAndChild.isEmpty())
                .map(
                    parentAndChild ->
                        parentAndChild.get(0).stream()
                            .map(cell -> Objects.toString(cell, "") + "|")
                            .collect(Collectors.joining())));
  }

  private static String tpcdsColumn(Column column) {
    ColumnType type = column.getType();
    // Spark's texts use the name that this column had in version 1 of the benchmark.
    String name = column.getName().replace("c_last_review_date_sk", "c_last_review_date");
    return name
        + switch (type.getBase()) {
          case IDENTIFIER -> " BIGINT";
          case INTEGER -> " INT";
          case DATE -> " DATE";
          case DECIMAL ->
              " DECIMAL(%d,%d)"
                  .formatted(type.getPrecision().orElseThrow(), type.getScale().orElseThrow());
          case VARCHAR, CHAR, TIME -> " STRING";
        };
  }
}
