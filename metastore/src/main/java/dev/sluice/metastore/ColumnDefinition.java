package dev.sluice.metastore;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A column of a table or view.
 *
 * @param fieldComments those of the fields inside the type, which count from 0 as its SQL lists
 *     them
 * @param defaultSql the expression that an insert without a value stores
 * @param absentSql the constant that is read from a file without this column, where it is not NULL
 */
public record ColumnDefinition(
    String name,
    DataType type,
    Optional<String> comment,
    Map<Integer, String> fieldComments,
    Optional<String> defaultSql,
    Optional<String> absentSql) {

  public static ColumnDefinition of(Field field) {
    return new ColumnDefinition(
        field.name(), field.type(), Optional.empty(), Map.of(), Optional.empty(), Optional.empty());
  }

  public static StructType schemaOf(List<ColumnDefinition> columns) {
    return new StructType(columns.stream().map(ColumnDefinition::field).toList());
  }

  public Field field() {
    return new Field(name, type);
  }

  public ColumnDefinition withComment(Optional<String> newComment) {
    return new ColumnDefinition(name, type, newComment, fieldComments, defaultSql, absentSql);
  }

  public ColumnDefinition withDefault(Optional<String> newDefaultSql) {
    return new ColumnDefinition(name, type, comment, fieldComments, newDefaultSql, absentSql);
  }
}
