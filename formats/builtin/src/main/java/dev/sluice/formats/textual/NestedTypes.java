package dev.sluice.formats.textual;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SortedMap;
import java.util.function.BinaryOperator;
import java.util.function.Function;

/** Steps that the inference of JSON and of XML share. Their structs are sorted by field name. */
public final class NestedTypes {
  private NestedTypes() {}

  public static StructType struct(SortedMap<String, DataType> fields) {
    return checked(
        fields.entrySet().stream()
            .map(field -> new Field(field.getKey(), field.getValue()))
            .toList());
  }

  /** The fields of both structs, and for one that both have, the merger of its types. */
  public static StructType union(
      StructType left, StructType right, BinaryOperator<DataType> merge) {
    List<Field> fields = new ArrayList<>(left.size());
    int taken = 0;
    for (Field field : left.fields()) {
      while (taken < right.size() && right.field(taken).name().compareTo(field.name()) < 0) {
        fields.add(right.field(taken++));
      }
      boolean inBoth = taken < right.size() && right.field(taken).name().equals(field.name());
      fields.add(
          inBoth ? field.withType(merge.apply(field.type(), right.field(taken++).type())) : field);
    }
    fields.addAll(right.fields().subList(taken, right.size()));
    return checked(fields);
  }

  /** The type without nameless fields and empty structs, each scalar mapped or dropped. */
  public static Optional<DataType> finish(
      DataType type, Function<DataType, Optional<DataType>> scalars) {
    if (type instanceof ArrayType array) {
      return finish(array.element(), scalars).map(ArrayType::new);
    }
    if (type instanceof StructType struct) {
      List<Field> fields =
          struct.fields().stream()
              .filter(field -> !field.name().isEmpty())
              .flatMap(field -> finish(field.type(), scalars).map(field::withType).stream())
              .toList();
      return fields.isEmpty() ? Optional.empty() : Optional.of(new StructType(fields));
    }
    return scalars.apply(type);
  }

  private static StructType checked(List<Field> fields) {
    if (fields.size() > TextLimits.MAX_COLUMNS) {
      throw Condition.EXCEED_LIMIT_LENGTH.error(
          "The records have more than the limit of %d different field names. If the names are data,"
              + " state a schema with a MAP.",
          TextLimits.MAX_COLUMNS);
    }
    return new StructType(fields);
  }
}
