package dev.sluice.engine.command;

import dev.sluice.api.batch.BatchReader;
import dev.sluice.api.batch.Cells;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.layout.FileNames;
import dev.sluice.api.source.FileEntry;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.commit.Commit;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.Change;
import dev.sluice.metastore.Relation;
import dev.sluice.metastore.Statistics;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.TableName;
import dev.sluice.sql.command.PartitionSpec;
import dev.sluice.sql.command.Reference;
import dev.sluice.sql.command.TableCommand;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.QueryPlan;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@code ANALYZE}. The figures are for {@code DESCRIBE EXTENDED}: queries take theirs from the
 * files.
 */
final class TableStatistics {
  private static final int FIGURES_PER_COLUMN = 6;

  private final Lookup lookup;
  private final StatementContext context;

  TableStatistics(Lookup lookup) {
    this.lookup = lookup;
    this.context = lookup.context();
  }

  void analyze(TableCommand.Analyze analyze) throws IOException {
    if (lookup.temporary(analyze.name()).isPresent()) {
      throw Condition.EXPECT_PERMANENT_VIEW_NOT_TEMP.error(
          "ANALYZE is for tables, not temporary views.");
    }
    TableName name = lookup.tableName(analyze.name());
    try (Commit commit = lookup.begin(name)) {
      if (!(lookup.relation(name) instanceof Table table)) {
        throw Condition.UNSUPPORTED_FEATURE.error("ANALYZE is for tables, not views.");
      }
      if (analyze.partition().isEmpty()) {
        List<Field> columns =
            analyze.allColumns()
                ? table.schema().fields()
                : analyze.columns().stream().map(column -> column(table, column)).toList();
        commit.change(
            new Change.PutRelation(
                table.withStatistics(Optional.of(measure(table, analyze.scan(), columns)))));
        commit.finish();
      } else {
        // Partitions keep no figures of their own.
        PartitionValues values = PartitionValues.of(lookup, table, analyze.partition());
        values.require(lookup, table);
      }
    }
  }

  void analyzeAll(TableCommand.AnalyzeAll all) throws IOException {
    for (Relation relation : lookup.metastore().relations(lookup.visibleDatabase(all.database()))) {
      if (relation instanceof Table) {
        Reference name = new Reference.Written(relation.name().parts(), new Position(1, 1));
        analyze(new TableCommand.Analyze(name, PartitionSpec.NONE, all.scan(), List.of(), false));
      }
    }
  }

  private Statistics measure(Table table, boolean scan, List<Field> columns) throws IOException {
    long bytes = bytes(table);
    if (!scan) {
      return new Statistics(bytes, OptionalLong.empty(), Map.of());
    }
    String figures =
        columns.stream().map(column -> ", " + figures(column)).collect(Collectors.joining());
    QueryPlan query =
        context.analyze(
            SqlParser.query(
                "SELECT count(*)" + figures + " FROM " + Names.quote(table.name().parts())));
    List<@Nullable Object> row;
    try (BatchReader batches = context.run(query.plan())) {
      row =
          Cells.getRow(Objects.requireNonNull(batches.next()).getFieldVectors(), query.schema(), 0);
    }
    Map<String, Statistics.ColumnStatistics> byColumn =
        new HashMap<>(table.statistics().map(Statistics::columns).orElse(Map.of()));
    for (int index = 0; index < columns.size(); index++) {
      List<@Nullable Object> own = row.subList(1 + index * FIGURES_PER_COLUMN, row.size());
      byColumn.put(
          columns.get(index).name(),
          new Statistics.ColumnStatistics(
              Optional.ofNullable((String) own.get(0)),
              Optional.ofNullable((String) own.get(1)),
              number(own.get(2)),
              number(own.get(3)),
              number(own.get(4)),
              number(own.get(5))));
    }
    return new Statistics(bytes, OptionalLong.of(number(row.get(0))), byColumn);
  }

  /**
   * SQL for the least and greatest value, the NULLs, the distinct values, and the mean and greatest
   * length.
   */
  private static String figures(Field column) {
    DataType type = column.type();
    if (type.isNested()) {
      throw Condition.UNSUPPORTED_FEATURE.error(
          "ANALYZE has no figures for the column %s, of type %s.",
          Names.quote(column.name()), type.sql());
    }
    boolean hasLength = type.kind() == TypeKind.STRING || type.kind() == TypeKind.BINARY;
    String extremes =
        hasLength ? "NULL, NULL" : "CAST(min(%1$s) AS STRING), CAST(max(%1$s) AS STRING)";
    String counts = "count(*) - count(%1$s), count(DISTINCT %1$s)";
    String lengths = hasLength ? "ceil(avg(length(%1$s))), max(length(%1$s))" : "%2$s, %2$s";
    return String.join(", ", extremes, counts, lengths)
        .formatted(Names.quote(column.name()), width(type));
  }

  private static int width(DataType type) {
    if (type instanceof DecimalType decimal && decimal.precision() > 18) {
      return 2 * Long.BYTES;
    }
    return switch (type.kind()) {
      case NULL, BOOLEAN, TINYINT -> Byte.BYTES;
      case SMALLINT -> Short.BYTES;
      case INT, FLOAT, DATE, YEAR_MONTH_INTERVAL -> Integer.BYTES;
      default -> Long.BYTES;
    };
  }

  private long bytes(Table table) throws IOException {
    List<Location> folders =
        table.layout().isPartitioned()
            ? lookup.metastore().partitions(table, List.of()).stream()
                .map(table::locationOf)
                .toList()
            : table.source().location().stream().toList();
    long bytes = 0;
    for (Location folder : folders) {
      context.cancellation().check();
      context.access().checkRead(folder);
      Location top = context.warehouse().canonical(folder);
      for (FileEntry entry : lookup.storage().tree(top)) {
        boolean isData =
            !entry.isFolder()
                && Stream.of(entry.location().relativeTo(top).split("/", -1))
                    .noneMatch(FileNames::isHidden);
        bytes += isData ? entry.length() : 0;
      }
    }
    return bytes;
  }

  private static Field column(Table table, String name) {
    StructType schema = table.schema();
    return schema.field(Columns.indexOf(name, schema, Condition.COLUMN_NOT_FOUND));
  }

  private static long number(@Nullable Object value) {
    return value instanceof Number number ? number.longValue() : 0;
  }
}
