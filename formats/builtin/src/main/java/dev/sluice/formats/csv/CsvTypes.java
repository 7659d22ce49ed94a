package dev.sluice.formats.csv;

import static dev.sluice.api.type.Primitive.BIGINT;
import static dev.sluice.api.type.Primitive.DOUBLE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.NULL;
import static dev.sluice.api.type.Primitive.STRING;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.textual.PlainValues;
import dev.sluice.formats.textual.TypeLadder;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Spark's inference of the types of columns, over the records that it is shown. */
final class CsvTypes {
  private final CsvValues values;
  private final boolean prefersDate;
  private final DataType[] types;
  private final CsvValues.Shortcut[] shortcuts;

  CsvTypes(int width, Options options, ZoneId zone) {
    this.values = new CsvValues(options, zone);
    this.prefersDate = options.get(CsvOptions.PREFER_DATE);
    this.types = new DataType[width];
    this.shortcuts = new CsvValues.Shortcut[width];
    Arrays.fill(types, NULL);
    Arrays.fill(shortcuts, values.shortcut(NULL));
  }

  void see(CsvFields fields) {
    for (int index = 0; index < types.length; index++) {
      if (types[index] != STRING
          && !values.isNull(fields, index)
          && fields.end(index) > fields.start(index)
          && shortcuts[index].read(fields.bytes(), fields.start(index), fields.end(index))
              == PlainValues.UNUSUAL) {
        widen(index, typeOf(fields.text(index), types[index]));
      }
    }
  }

  CsvTypes merge(CsvTypes other) {
    for (int index = 0; index < types.length; index++) {
      widen(index, other.types[index]);
    }
    return this;
  }

  StructType named(List<String> names) {
    return new StructType(
        IntStream.range(0, types.length)
            .mapToObj(
                index -> new Field(names.get(index), types[index] == NULL ? STRING : types[index]))
            .toList());
  }

  private void widen(int index, DataType type) {
    DataType wider = TypeLadder.widen(types[index], type, values.common());
    if (!wider.equals(types[index])) {
      types[index] = wider;
      shortcuts[index] = values.shortcut(wider);
    }
  }

  /** Spark tries the types in a fixed order, starting from the one that the column has so far. */
  private DataType typeOf(String text, DataType soFar) {
    DataType number = soFar == NULL || soFar.isNumeric() ? numberType(text, soFar) : null;
    return number != null
        ? number
        : TypeLadder.ofWords(text, values.common(), prefersDate && !soFar.isTimestamp());
  }

  private @Nullable DataType numberType(String text, DataType soFar) {
    if (soFar == NULL || soFar.isIntegral()) {
      for (DataType type : List.of(INT, BIGINT)) {
        if (values.parse(text, type) != null) {
          return type;
        }
      }
    }
    BigDecimal number = soFar == DOUBLE ? null : decimal(text);
    if (number != null && number.scale() == 0 && number.precision() <= DecimalType.MAX_PRECISION) {
      return TypeLadder.decimalOf(number);
    }
    return values.parse(text, DOUBLE) == null ? null : DOUBLE;
  }

  private @Nullable BigDecimal decimal(String text) {
    try {
      // Spark reads 1,000 into a declared DECIMAL, but infers one from it only in a stated locale.
      boolean isGrouped = text.contains(",") && !values.common().isCustom(new DecimalType(1, 0));
      return isGrouped ? null : values.common().decimal(text);
    } catch (NumberFormatException e) {
      return null;
    }
  }
}
