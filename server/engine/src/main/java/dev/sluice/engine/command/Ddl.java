package dev.sluice.engine.command;

import dev.sluice.api.internal.Names;
import dev.sluice.api.source.Location;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Layout;
import dev.sluice.metastore.Table;
import dev.sluice.metastore.View;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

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
        + type(column.type(), fieldComments(column))
        + column.defaultSql().map(sql -> " DEFAULT " + sql).orElse("")
        + comment(column);
  }

  private static String comment(ColumnDefinition column) {
    return comment(column.comment());
  }

  private static String comment(Optional<String> comment) {
    return comment.map(text -> " COMMENT " + string(text)).orElse("");
  }

  /** The comment clause of each field inside a column in turn, or "". */
  private static Iterator<String> fieldComments(ColumnDefinition column) {
    return IntStream.iterate(0, field -> field + 1)
        .mapToObj(field -> comment(Optional.ofNullable(column.fieldComments().get(field))))
        .iterator();
  }

  private static String type(DataType type, Iterator<String> comments) {
    if (type instanceof ArrayType array) {
      return "ARRAY<" + type(array.element(), comments) + ">";
    }
    if (type instanceof MapType map) {
      return "MAP<" + type(map.key(), comments) + ", " + type(map.value(), comments) + ">";
    }
    if (type instanceof StructType struct) {
      List<String> fields = new ArrayList<>();
      for (Field field : struct.fields()) {
        String comment = comments.next();
        fields.add(
            Names.quoteIfNeeded(field.name()) + ": " + type(field.type(), comments) + comment);
      }
      return "STRUCT<" + String.join(", ", fields) + ">";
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
