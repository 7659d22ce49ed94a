package dev.sluice.formats.orc;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.HybridCalendar;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.ZoneOffset;
import org.apache.arrow.vector.FieldVector;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.orc.Reader;
import org.jspecify.annotations.Nullable;

/** Copies a column that is not nested. */
final class LeafFiller implements Filler {
  private final String column;
  private final DataType type;
  private final boolean hybridCalendar;
  private final boolean marksTimestamps;
  private final ByteValues bytes = new ByteValues();
  private long[] numbers = new long[0];

  LeafFiller(String column, DataType type, Reader file) {
    this.column = column;
    this.type = type;
    this.hybridCalendar = !file.writerUsedProlepticGregorian();
    this.marksTimestamps = file.hasMetadataValue(OrcTimestamps.MARKED_KEY);
  }

  @Override
  public void fill(FieldVector target, ColumnVector source, int count) throws IOException {
    boolean[] isNull = Filler.nullsOf(source, count);
    int step = source.isRepeating ? 0 : 1;
    if (source instanceof BytesColumnVector strings) {
      copyBytes(strings, isNull, step, count);
      ArrowOutput.bytes(target, bytes, isNull, count);
    } else if (source instanceof DecimalColumnVector decimals) {
      copyDecimals(decimals, isNull, step, count);
      ArrowOutput.decimals(target, bytes, isNull, count);
    } else {
      ArrowOutput.numbers(target, numbers(source, isNull, step, count), isNull, count);
    }
  }

  private long[] numbers(ColumnVector source, boolean @Nullable [] isNull, int step, int count) {
    boolean rebasesDays = hybridCalendar && type == Primitive.DATE;
    if (source instanceof LongColumnVector longs && step == 1 && isNull == null && !rebasesDays) {
      return longs.vector;
    }
    if (numbers.length < count) {
      numbers = new long[count];
    }
    if (source instanceof LongColumnVector longs) {
      for (int row = 0; row < count; row++) {
        long value = isNull != null && isNull[row] ? 0 : longs.vector[row * step];
        numbers[row] = rebasesDays ? HybridCalendar.toGregorianDays(value) : value;
      }
    } else if (source instanceof DoubleColumnVector doubles) {
      for (int row = 0; row < count; row++) {
        double value = doubles.vector[row * step];
        numbers[row] =
            type == Primitive.FLOAT
                ? Float.floatToRawIntBits((float) value)
                : Double.doubleToRawLongBits(value);
      }
    } else {
      for (int row = 0; row < count; row++) {
        numbers[row] =
            isNull != null && isNull[row] ? 0 : micros((TimestampColumnVector) source, row * step);
      }
    }
    return numbers;
  }

  private long micros(TimestampColumnVector source, int row) {
    long micros =
        marksTimestamps ? OrcTimestamps.getMarked(source, row) : OrcTimestamps.get(source, row);
    return hybridCalendar ? HybridCalendar.toGregorianMicros(micros, ZoneOffset.UTC) : micros;
  }

  private void copyBytes(
      BytesColumnVector source, boolean @Nullable [] isNull, int step, int count) {
    bytes.clear();
    for (int row = 0; row < count; row++) {
      int at = row * step;
      if ((isNull != null && isNull[row]) || source.length[at] == 0) {
        bytes.reserve(0);
      } else {
        bytes.add(source.vector[at], source.start[at], source.length[at]);
      }
    }
  }

  private void copyDecimals(
      DecimalColumnVector source, boolean @Nullable [] isNull, int step, int count)
      throws IOException {
    DecimalType decimal = (DecimalType) type;
    bytes.clear();
    for (int row = 0; row < count; row++) {
      if (isNull != null && isNull[row]) {
        bytes.reserve(0);
        continue;
      }
      // Each value has its own scale, which in old files may exceed the column's.
      BigDecimal value =
          source
              .vector[row * step]
              .getHiveDecimal()
              .bigDecimalValue()
              .setScale(decimal.scale(), RoundingMode.HALF_UP);
      if (value.precision() > decimal.precision()) {
        throw Damage.overflow(column, value, type);
      }
      bytes.add(value.unscaledValue().toByteArray());
    }
  }
}
