package dev.sluice.engine.command;

import dev.sluice.api.internal.Names;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.View;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Writes the statement that creates a table or view, laid out as Spark's {@code SHOW CREATE TABLE}
 * does.
 */
final class Ddl {
  private static final String COLLATION = " COLLATE UTF8_BINARY";

  private Ddl() {}

  static String of(Table table, StatementContext context) {
    Layout layout = table.layout();
    StringBuilder sql = new StringBuilder("CREATE TABLE ").append(name(table.name().parts()));
    sql.append(' ').append(lines(table.columns().stream().map(Ddl::column).toList()));
    sql.append("USING ").append(table.source().format()).append('\n');
    sql.append(properties("OPTIONS", Secrets.options(table, context)));
    sql.append(columnList("PARTITIONED BY", layout.partitionColumns()));
    sql.append(columnList("CLUSTER BY", layout.clusterColumns()));
    layout
        .buckets()
        .ifPresent(
            buckets ->
                sql.append(columnList("CLUSTERED BY", buckets.columns()))
                    .append(columnList("SORTED BY", buckets.sortColumns()))
                    .append("INTO ")
                    .append(buckets.count())
                    .append(" BUCKETS\n"));
    table
        .details()
        .comment()
        .ifPresent(comment -> sql.append("COMMENT ").append(string(comment)).append('\n'));
    if (!table.isManaged()) {
      table
          .source()
          .location()
          .ifPresent(
              location -> sql.append("LOCATION ").append(string(url(location))).append('\n'));
    }
    return sql.append(properties("TBLPROPERTIES", Secrets.mask(table.details().properties())))
        .toString();
  }

  static String of(View view) {
    StringBuilder sql =
        new StringBuilder("CREATE VIEW ")
            .append(name(List.of(view.name().database(), view.name().name())));
    sql.append(' ')
        .append(
            lines(
                view.columns().stream()
                    .map(column -> Names.quoteIfNeeded(column.name()) + comment(column))
                    .toList()));
    view.details()
        .comment()
        .ifPresent(comment -> sql.append("COMMENT ").append(string(comment)).append('\n'));
    sql.append(properties("TBLPROPERTIES", Secrets.mask(view.details().properties())));
    return sql.append("WITH SCHEMA COMPENSATION\nAS ")
        .append(view.definition().sql())
        .append('\n')
        .toString();
  }

  static String string(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }

  static String url(Location location) {
    return location.isLocal() ? "file:" + location : location.toString();
  }

  private static String column(ColumnDefinition column) {
    return Names.quoteIfNeeded(column.name())
        + " "
        + type(column.type())
        + column.defaultSql().map(sql -> " DEFAULT " + sql).orElse("")
        + comment(column);
  }

  private static String comment(ColumnDefinition column) {
    return column.comment().map(comment -> " COMMENT " + string(comment)).orElse("");
  }

  private static String type(DataType type) {
    if (type instanceof ArrayType array) {
      return "ARRAY<" + type(array.element()) + ">";
    }
    if (type instanceof MapType map) {
      return "MAP<" + type(map.key()) + ", " + type(map.value()) + ">";
    }
    if (type instanceof StructType struct) {
      return struct.fields().stream()
          .map(field -> Names.quoteIfNeeded(field.name()) + ": " + type(field.type()))
          .collect(Collectors.joining(", ", "STRUCT<", ">"));
    }
    return type.sql() + (type.kind() == TypeKind.STRING ? COLLATION : "");
  }

  private static String name(List<String> parts) {
    return parts.stream().map(Names::quoteIfNeeded).collect(Collectors.joining("."));
  }

  private static String columnList(String clause, List<String> columns) {
    return columns.isEmpty()
        ? ""
        : columns.stream()
            .map(Names::quoteIfNeeded)
            .collect(Collectors.joining(", ", clause + " (", ")\n"));
  }

  private static String properties(String clause, Map<String, String> values) {
    return values.isEmpty()
        ? ""
        : clause
            + " "
            + lines(
                values.entrySet().stream()
                    .map(entry -> string(entry.getKey()) + " = " + string(entry.getValue()))
                    .toList());
  }

  private static String lines(List<String> items) {
    return "(\n  " + String.join(",\n  ", items) + ")\n";
  }
}
