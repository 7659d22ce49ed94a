package dev.sluice.api.type;

import dev.sluice.api.internal.Names;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Named fields in order: the type of a struct, and the schema of a file, table or result. */
public record StructType(List<Field> fields) implements DataType {
  public StructType {
    fields = List.copyOf(fields);
  }

  public static StructType of(Field... fields) {
    return new StructType(List.of(fields));
  }

  public int size() {
    return fields.size();
  }

  public Field field(int index) {
    return fields.get(index);
  }

  public List<String> names() {
    return fields.stream().map(Field::name).toList();
  }

  /** The position of the first field of this name in any case, or -1. */
  public int indexOf(String name) {
    for (int index = 0; index < fields.size(); index++) {
      if (fields.get(index).name().equalsIgnoreCase(name)) {
        return index;
      }
    }
    return -1;
  }

  @Override
  public TypeKind kind() {
    return TypeKind.STRUCT;
  }

  @Override
  public String simpleName() {
    return fields.stream()
        .map(field -> field.name() + ":" + field.type().simpleName())
        .collect(Collectors.joining(",", "struct<", ">"));
  }

  @Override
  public String sql() {
    return fields.stream()
        .map(field -> Names.quoteIfNeeded(field.name()) + ": " + field.type().sql())
        .collect(Collectors.joining(", ", "STRUCT<", ">"));
  }

  @Override
  public StructType unbounded() {
    return new StructType(
        fields.stream().map(field -> field.withType(field.type().unbounded())).toList());
  }

  @Override
  public boolean contains(Predicate<DataType> test) {
    return test.test(this) || fields.stream().anyMatch(field -> field.type().contains(test));
  }
}
