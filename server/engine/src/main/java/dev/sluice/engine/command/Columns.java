package dev.sluice.engine.command;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.engine.session.StatementContext;
import dev.sluice.metastore.ColumnDefinition;
import dev.sluice.sql.command.ColumnDeclaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The rules for the names of a table's columns. */
final class Columns {

  private Columns() {}

  static List<ColumnDefinition> define(
      StatementContext context, List<ColumnDeclaration> declarations) {
    List<ColumnDefinition> columns = new ArrayList<>();
    for (ColumnDeclaration declared : declarations) {
      Field field = new Field(declared.name(), declared.type());
      Optional<String> absentSql =
          declared.defaultSql().flatMap(sql -> ColumnDefaults.frozen(context, field, sql));
      columns.add(
          new ColumnDefinition(
              declared.name(),
              declared.type(),
              declared.comment(),
              declared.fieldComments(),
              declared.defaultSql(),
              absentSql));
    }
    checkDistinct(columns.stream().map(ColumnDefinition::name).toList());
    return columns;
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
          Names.quote(name), Names.quoteEach(Names.nearest(name, schema.names(), 5)));
    }
    return index;
  }
}
