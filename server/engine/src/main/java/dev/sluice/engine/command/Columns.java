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
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.metastore.Table;
import dev.sluice.sql.analysis.Analyzer;
import dev.sluice.sql.analysis.Catalog;
import dev.sluice.sql.analysis.Parameters;
import dev.sluice.sql.command.ColumnDeclaration;
import dev.sluice.sql.parser.SqlParser;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The rules for a table's columns and their defaults. */
final class Columns {
  private static final Set<String> FORMATS_WITH_DEFAULTS = Set.of("parquet", "orc", "csv", "json");

  private Columns() {}

  static List<ColumnDefinition> define(Lookup lookup, List<ColumnDeclaration> declarations) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ColumnDeclaration declared : declarations) {
      Field field = new Field(declared.name(), declared.type());
      Optional<String> absentSql =
          declared
              .defaultSql()
              .flatMap(sql -> frozen(sql, checkDefault(lookup.context(), field, sql)));
      columns.add(
          new ColumnDefinition(
              declared.name(),
              declared.type(),
              declared.comment(),
              declared.defaultSql(),
              absentSql));
    }
    checkDistinct(columns.stream().map(ColumnDefinition::name).toList());
    return columns;
  }

  /** Refuses defaults for a format that cannot tell a column that a file lacks from a NULL. */
  static void checkDefaultsSupported(Table table) {
    if (table.columns().stream().anyMatch(column -> column.defaultSql().isPresent())
        && !FORMATS_WITH_DEFAULTS.contains(table.source().format())) {
      throw Condition.DEFAULT_UNSUPPORTED.error(
          "A table of the source %s cannot have DEFAULT values.", table.source().format());
    }
  }

  /** The expression that an insert stores where it is given no value. */
  static Expression defaultOf(ColumnDefinition column) {
    return column
        .defaultSql()
        .map(sql -> cast(sql, column.type()))
        .orElse(new Expression.Constant(Literal.nullOf(column.type().unbounded())));
  }

  /** Refuses a default that is no constant of the column's type, and gives its value now. */
  static Literal checkDefault(StatementContext context, Field column, String sql) {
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

  static void checkDistinct(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(Names.fold(name))) {
        throw Condition.COLUMN_ALREADY_EXISTS.error(
            "The column %s is there twice. Give each column a name of its own.", Names.quote(name));
      }
    }
  }

  /** Refuses fields of one name in a struct at any depth, since files find fields by name. */
  static void checkDistinctFields(DataType type) {
    if (type instanceof StructType struct) {
      checkDistinct(struct.names());
      struct.fields().forEach(field -> checkDistinctFields(field.type()));
    } else if (type instanceof ArrayType array) {
      checkDistinctFields(array.element());
    } else if (type instanceof MapType map) {
      checkDistinctFields(map.key());
      checkDistinctFields(map.value());
    }
  }

  /** The position of a column, or UNRESOLVED_COLUMN. */
  static int indexOf(String name, StructType schema) {
    return indexOf(name, schema, Condition.UNRESOLVED_COLUMN);
  }

  static int indexOf(String name, StructType schema, Condition ifMissing) {
    int index = schema.indexOf(name);
    if (index < 0) {
      throw ifMissing.error(
          "There is no column %s. The nearest names are %s.",
          Names.quote(name), quoted(Names.nearest(name, schema.names(), 5)));
    }
    return index;
  }

  static String quoted(List<String> names) {
    return names.stream().map(Names::quote).collect(Collectors.joining(", "));
  }

  private static Expression cast(String sql, DataType type) {
    return new Expression.Cast(
        SqlParser.expression(sql), type.unbounded(), false, new Position(1, 1));
  }

  /**
   * SQL that gives this value at any later time and in any zone, which {@code current_date} would
   * not.
   */
  private static Optional<String> frozen(String sql, Literal value) {
    Object constant = value.value();
    if (constant == null) {
      return Optional.empty();
    }
    DataType type = value.type().unbounded();
    if (type.isNested() || type.kind() == TypeKind.BINARY) {
      return Optional.of("CAST(" + sql + " AS " + type.sql() + ")");
    }
    String text =
        ValueText.cast(constant, type, ZoneOffset.UTC)
            + (type.kind() == TypeKind.TIMESTAMP ? "Z" : "");
    return Optional.of("CAST(" + Ddl.string(text) + " AS " + type.sql() + ")");
  }
}
