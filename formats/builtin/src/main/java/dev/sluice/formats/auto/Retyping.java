package dev.sluice.formats.auto;

import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.textual.Excerpt;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns the strings inside a column's values into what they spell.
 *
 * @param stored the type to ask of the format, with STRING wherever a spelling applies
 */
record Retyping(DataType stored, Conversion conversion) {
  /** Converts a value that is not NULL. */
  @FunctionalInterface
  interface Conversion {
    @Nullable Object apply(Object value) throws IOException;
  }

  /** The type that the readings give to a column, or to a part of one at a path. */
  static DataType typed(
      DataType type, List<String> path, Map<List<String>, ColumnProfile.Reading> readings) {
    if (type instanceof ArrayType array) {
      return new ArrayType(typed(array.element(), path, readings));
    }
    if (type instanceof StructType struct) {
      return new StructType(
          struct.fields().stream()
              .map(field -> field.withType(typed(field.type(), below(path, field), readings)))
              .toList());
    }
    ColumnProfile.Reading reading = readings.get(path);
    return reading == null ? type : reading.type();
  }

  /** How to get the wanted type at a path. The format does it alone if {@link #stored} is that. */
  static Retyping of(
      DataType wanted,
      List<String> path,
      Map<List<String>, ColumnProfile.Reading> readings,
      Speller speller) {
    if (wanted instanceof ArrayType array) {
      Retyping element = of(array.element(), path, readings, speller);
      return new Retyping(
          new ArrayType(element.stored), value -> convertEach((List<?>) value, index -> element));
    }
    if (wanted instanceof StructType struct) {
      List<Retyping> fields =
          struct.fields().stream()
              .map(field -> of(field.type(), below(path, field), readings, speller))
              .toList();
      StructType stored =
          new StructType(
              IntStream.range(0, struct.size())
                  .mapToObj(index -> struct.field(index).withType(fields.get(index).stored))
                  .toList());
      return new Retyping(stored, value -> convertEach((List<?>) value, fields::get));
    }
    ColumnProfile.Reading reading = readings.get(path);
    if (reading == null || reading.isPlain() || wanted.kind() == TypeKind.STRING) {
      return new Retyping(wanted, value -> value);
    }
    Field column = new Field(String.join(".", path), wanted);
    return new Retyping(
        Primitive.STRING, text -> read((String) text, column, reading.spelling(), speller));
  }

  static List<String> below(List<String> path, Field field) {
    return Stream.concat(path.stream(), Stream.of(Names.fold(field.name()))).toList();
  }

  @Nullable Object convert(@Nullable Object value) throws IOException {
    return value == null ? null : conversion.apply(value);
  }

  private static List<?> convertEach(List<?> values, IntFunction<Retyping> retypings)
      throws IOException {
    List<@Nullable Object> converted = new ArrayList<>(values.size());
    for (int index = 0; index < values.size(); index++) {
      converted.add(retypings.apply(index).convert(values.get(index)));
    }
    return converted;
  }

  private static @Nullable Object read(
      String text, Field column, Spelling spelling, Speller speller) throws IOException {
    if (speller.isMissing(text)) {
      return null;
    }
    Object value = speller.read(text, spelling, column.type());
    if (value == null) {
      throw new IOException(
          "The value %s. If the file has changed, run the statement again. If the value stands for a missing one, state it as the option `nullValue`."
              .formatted(Excerpt.misfit(text, column)));
    }
    return value;
  }
}
