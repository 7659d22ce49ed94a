package dev.sluice.formats.columnar;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.source.InputFile;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The schema of a set of files that each state their own. */
public final class SchemaMerge {
  private SchemaMerge() {}

  /** Reads the schema of one file, which is empty if the file does not tell. */
  @FunctionalInterface
  public interface SchemaReader {
    Optional<StructType> read(InputFile file) throws IOException;
  }

  /** The schema of the first file that has one. */
  public static Optional<StructType> first(List<InputFile> files, SchemaReader reader) {
    for (InputFile file : files) {
      Optional<StructType> schema = Damage.naming(file, () -> reader.read(file));
      if (schema.isPresent()) {
        return schema;
      }
    }
    return Optional.empty();
  }

  /** The union of all files' columns, at any depth. No type is widened but a decimal's digits. */
  public static Optional<StructType> union(List<InputFile> files, SchemaReader reader) {
    Optional<StructType> merged = Optional.empty();
    for (InputFile file : files) {
      Optional<StructType> schema = Damage.naming(file, () -> reader.read(file));
      if (schema.isPresent()) {
        StructType next = schema.get();
        merged = Optional.of(merged.map(known -> mergeFields(known, next, file)).orElse(next));
      }
    }
    return merged;
  }

  private static StructType mergeFields(StructType known, StructType next, InputFile file) {
    if (known.equals(next)) {
      return known;
    }
    List<Field> fields = new ArrayList<>(known.fields());
    for (Field field : next.fields()) {
      int index = known.indexOf(field.name());
      if (index < 0) {
        fields.add(field);
      } else {
        Field old = fields.get(index);
        fields.set(index, old.withType(merge(old.type(), field.type(), field.name(), file)));
      }
    }
    return new StructType(fields);
  }

  private static DataType merge(DataType known, DataType next, String name, InputFile file) {
    if (known.equals(next)) {
      return known;
    }
    if (known.kind() == TypeKind.STRING && next.kind() == TypeKind.STRING) {
      return Primitive.STRING;
    }
    if (known instanceof StructType left && next instanceof StructType right) {
      return mergeFields(left, right, file);
    }
    if (known instanceof ArrayType left && next instanceof ArrayType right) {
      return new ArrayType(merge(left.element(), right.element(), name, file));
    }
    if (known instanceof MapType left && next instanceof MapType right) {
      return new MapType(
          merge(left.key(), right.key(), name, file),
          merge(left.value(), right.value(), name, file));
    }
    if (known instanceof DecimalType left
        && next instanceof DecimalType right
        && left.scale() == right.scale()) {
      return left.precision() > right.precision() ? left : right;
    }
    throw Condition.CANNOT_MERGE_SCHEMAS.error(
        "%s is %s in %s, but %s in the files before it. State a schema that fits both.",
        Names.quote(name), next.sql(), file.entry().location(), known.sql());
  }
}
