package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.Position;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Catalog;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.time.ZoneOffset;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The {@code DEFAULT} of a column: what inserts store, and what files from before the column read
 * as.
 */
final class ColumnDefaults {
  private static final Set<String> FORMATS_WITH_DEFAULTS = Set.of("parquet", "orc", "csv", "json");

  private ColumnDefaults() {}

  /** Refuses defaults for a format that cannot tell a column that a file lacks from a NULL. */
  static void checkSupported(Table table) {
    if (table.columns().stream().anyMatch(column -> column.defaultSql().isPresent())
        && !FORMATS_WITH_DEFAULTS.contains(table.source().format())) {
      throw Condition.DEFAULT_UNSUPPORTED.error(
          "A table of the source %s cannot have DEFAULT values.", table.source().format());
    }
  }

  /** The expression that an insert stores where it is given no value. */
  static Expression of(ColumnDefinition column) {
    return column
        .defaultSql()
        .map(sql -> cast(sql, column.type()))
        .orElse(new Expression.Constant(Literal.nullOf(column.type().unbounded())));
  }

  /** Refuses a default that is no constant of the column's type, and gives its value now. */
  static Literal check(StatementContext context, Field column, String sql) {
    Catalog noTables =
        (name, options) -> {
          throw Condition.INVALID_DEFAULT_VALUE.error("It reads a table.");
        };
    try {
      Analyzer analyzer = new Analyzer(context.binder(), noTables, Parameters.NONE);
      return context
          .binder()
          .constant(analyzer.store(analyzer.analyze(cast(sql, column.type())), column))
          .orElseThrow(() -> Condition.INVALID_DEFAULT_VALUE.error("It is not a constant."));
    } catch (SluiceException e) {
      context.cancellation().check();
      Condition condition =
          e.condition() == Condition.EXCEED_LIMIT_LENGTH
              ? e.condition()
              : Condition.INVALID_DEFAULT_VALUE;
      throw condition
          .error(
              "%s cannot be the default of the %s column %s. %s",
              sql, column.type().sql(), Names.quote(column.name()), e.detail())
          .causedBy(e);
    }
  }

  /**
   * SQL that gives the default's present value at any later time and in any zone. Empty for NULL.
   */
  static Optional<String> frozen(StatementContext context, Field column, String sql) {
    Literal now = check(context, column, sql);
    return Optional.ofNullable(now.value()).map(value -> literal(value, now.type().unbounded()));
  }

  private static Expression cast(String sql, DataType type) {
    return new Expression.Cast(
        SqlParser.expression(sql), type.unbounded(), false, new Position(1, 1));
  }

  private static String literal(@Nullable Object value, DataType type) {
    return "CAST(" + (value == null ? "NULL" : uncast(value, type)) + " AS " + type.sql() + ")";
  }

  private static String uncast(Object value, DataType type) {
    if (type instanceof ArrayType array) {
      return ((List<?>) value)
          .stream()
              .map(element -> literal(element, array.element()))
              .collect(Collectors.joining(", ", "array(", ")"));
    }
    if (type instanceof MapType map && value instanceof MapValue entries) {
      return "map_from_arrays(%s, %s)"
          .formatted(
              literal(entries.keys(), new ArrayType(map.key())),
              literal(entries.values(), new ArrayType(map.value())));
    }
    if (type instanceof StructType struct) {
      return IntStream.range(0, struct.size())
          .mapToObj(index -> literal(((List<?>) value).get(index), struct.field(index).type()))
          .collect(Collectors.joining(", ", "struct(", ")"));
    }
    if (value instanceof byte[] bytes) {
      return "X'" + HexFormat.of().formatHex(bytes) + "'";
    }
    String zone = type.kind() == TypeKind.TIMESTAMP ? "Z" : "";
    return Ddl.string(ValueText.cast(value, type, ZoneOffset.UTC) + zone);
  }
}
