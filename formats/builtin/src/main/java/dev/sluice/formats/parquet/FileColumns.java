package dev.sluice.formats.parquet;

import dev.sluice.api.internal.Names;
import dev.sluice.formats.columnar.FileLimits;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.ListLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapKeyValueTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.MapLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;

/** Resolves a file's schema by the format's rules, including those for older writers. */
final class FileColumns {
  private int leafCount;

  private FileColumns() {}

  /** Where a field lies: its path, and the definition and repetition levels down to it. */
  private record Place(List<String> path, int level, int depth) {
    Place enter(Type field) throws IOException {
      FileLimits.checkNesting(path.size() / 2);
      return new Place(
          Stream.concat(path.stream(), Stream.of(field.getName())).toList(),
          field.isRepetition(Repetition.REQUIRED) ? level : level + 1,
          field.isRepetition(Repetition.REPEATED) ? depth + 1 : depth);
    }
  }

  static FileColumn.Struct of(MessageType schema) throws IOException {
    return new FileColumns().struct(schema, new Place(List.of(), 0, 0));
  }

  /** A repeated field outside any list or map is a list that is never NULL. */
  private FileColumn field(Type field, Place parent) throws IOException {
    FileColumn value = value(field, parent.enter(field));
    return field.isRepetition(Repetition.REPEATED)
        ? new FileColumn.Array(field.getName(), parent.level(), value, false)
        : value;
  }

  private FileColumn value(Type field, Place place) throws IOException {
    if (field.isPrimitive()) {
      String[] path = place.path().toArray(String[]::new);
      return new FileColumn.Leaf(
          field.getName(),
          new ColumnDescriptor(path, field.asPrimitiveType(), place.depth(), place.level()),
          leafCount++);
    }
    LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
    if (logical instanceof ListLogicalTypeAnnotation) {
      return list(field.asGroupType(), place);
    }
    if (logical instanceof MapLogicalTypeAnnotation
        || logical instanceof MapKeyValueTypeAnnotation) {
      return map(field.asGroupType(), place);
    }
    return struct(field.asGroupType(), place);
  }

  private FileColumn.Struct struct(GroupType group, Place place) throws IOException {
    List<FileColumn> fields = new ArrayList<>();
    for (Type field : group.getFields()) {
      fields.add(field(field, place));
    }
    boolean annotated = group.getLogicalTypeAnnotation() != null;
    return new FileColumn.Struct(group.getName(), place.level(), fields, annotated);
  }

  private FileColumn list(GroupType list, Place place) throws IOException {
    Type repeated = repeatedChild(list);
    Place inside = place.enter(repeated);
    boolean repeatedIsElement =
        repeated.isPrimitive()
            || repeated.asGroupType().getFieldCount() != 1
            || repeated.asGroupType().getType(0).isRepetition(Repetition.REPEATED)
            || repeated.getName().equals("array")
            || repeated.getName().equals(list.getName() + "_tuple");
    FileColumn element =
        repeatedIsElement
            ? value(repeated, inside)
            : field(repeated.asGroupType().getType(0), inside);
    return new FileColumn.Array(list.getName(), place.level(), element, !repeatedIsElement);
  }

  private FileColumn map(GroupType map, Place place) throws IOException {
    Type repeated = repeatedChild(map);
    List<Type> parts = repeated.isPrimitive() ? List.of() : repeated.asGroupType().getFields();
    if (parts.isEmpty() || parts.size() > 2) {
      throw malformed(map);
    }
    Place inside = place.enter(repeated);
    FileColumn key = field(parts.get(0), inside);
    Optional<FileColumn> value =
        parts.size() == 2 ? Optional.of(field(parts.get(1), inside)) : Optional.empty();
    return new FileColumn.Pairs(map.getName(), place.level(), key, value);
  }

  private static Type repeatedChild(GroupType group) throws IOException {
    if (group.getFieldCount() != 1 || !group.getType(0).isRepetition(Repetition.REPEATED)) {
      throw malformed(group);
    }
    return group.getType(0);
  }

  private static IOException malformed(GroupType group) {
    return new IOException(
        "The column %s is marked as a %s, but does not have the fields of one."
            .formatted(Names.quote(group.getName()), group.getLogicalTypeAnnotation()));
  }
}
