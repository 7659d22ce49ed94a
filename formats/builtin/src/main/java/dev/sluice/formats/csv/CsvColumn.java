package dev.sluice.formats.csv;

import dev.sluice.api.type.Field;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.textual.Excerpt;
import dev.sluice.formats.textual.PlainValues;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one column for a batch, without an object for each. */
final class CsvColumn {
  private final Field field;
  private final int position;
  private final @Nullable Object missingValue;
  private final CsvValues values;
  private final CsvValues.Shortcut shortcut;
  private final boolean holdsBytes;
  private final boolean[] isNull;
  private final long[] numbers;
  private final ByteValues strings = new ByteValues();

  /** The decimals that do not fit into 64 bits, by row. */
  private final Map<Integer, BigDecimal> wideDecimals = new HashMap<>();

  /** The field at a position of each record, or {@code missingValue} where a record is shorter. */
  CsvColumn(
      Field field, int position, @Nullable Object missingValue, CsvValues values, int capacity) {
    this.missingValue = missingValue;
    this.field = field;
    this.position = position;
    this.values = values;
    this.shortcut = values.shortcut(field.type());
    this.holdsBytes =
        field.type().kind() == TypeKind.STRING || field.type().kind() == TypeKind.BINARY;
    this.isNull = new boolean[capacity];
    this.numbers = new long[holdsBytes ? 0 : capacity];
  }

  /** Whether values are copied with {@link #copy}, rather than parsed with {@link #parse}. */
  boolean holdsBytes() {
    return holdsBytes;
  }

  /** Sets a row, which may be set again. Returns false, and sets NULL, if the text does not fit. */
  boolean parse(CsvFields fields, int row) {
    if (!wideDecimals.isEmpty()) {
      wideDecimals.remove(row);
    }
    isNull[row] = values.isNull(fields, position);
    if (isNull[row]) {
      set(position < fields.count() ? null : missingValue, row);
      return true;
    }
    numbers[row] = shortcut.read(fields.bytes(), fields.start(position), fields.end(position));
    if (numbers[row] != PlainValues.UNUSUAL) {
      return true;
    }
    set(values.parse(fields.text(position), field.type()), row);
    return !isNull[row];
  }

  /** Sets the next row for good. */
  void copy(CsvFields fields, int row) {
    isNull[row] = values.isNull(fields, position);
    if (isNull[row]) {
      append(position < fields.count() ? null : missingValue, row);
    } else {
      strings.add(
          fields.bytes(), fields.start(position), fields.end(position) - fields.start(position));
    }
  }

  /** Sets the next row to a string or a binary value that is not a field. */
  void append(@Nullable Object value, int row) {
    isNull[row] = value == null;
    if (value == null) {
      strings.reserve(0);
    } else {
      strings.add(
          value instanceof String text ? text.getBytes(StandardCharsets.UTF_8) : (byte[]) value);
    }
  }

  String describeMisfit(CsvFields fields) {
    return Excerpt.misfit(fields.text(position), field);
  }

  void moveTo(FieldVector vector, int rows) {
    if (holdsBytes) {
      ArrowOutput.bytes(vector, strings, isNull, rows);
    } else {
      ArrowOutput.numbers(vector, numbers, isNull, rows);
      wideDecimals.forEach(
          (row, value) -> {
            if (row < rows) {
              ((DecimalVector) vector).set(row, value);
            }
          });
    }
  }

  void clear() {
    strings.clear();
    wideDecimals.clear();
  }

  private void set(@Nullable Object value, int row) {
    isNull[row] = value == null;
    numbers[row] = value == null ? 0 : bits(value, row);
  }

  private long bits(Object value, int row) {
    return switch (field.type().kind()) {
      case BOOLEAN -> (Boolean) value ? 1 : 0;
      case FLOAT -> Float.floatToRawIntBits((Float) value);
      case DOUBLE -> Double.doubleToRawLongBits((Double) value);
      case DECIMAL -> {
        BigInteger unscaled = ((BigDecimal) value).unscaledValue();
        if (unscaled.bitLength() >= Long.SIZE) {
          wideDecimals.put(row, (BigDecimal) value);
        }
        yield unscaled.longValue();
      }
      default -> ((Number) value).longValue();
    };
  }
}
