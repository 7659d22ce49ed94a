package dev.sluice.formats.parquet;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.ArrowOutput;
import dev.sluice.formats.columnar.Damage;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.Rebase;
import dev.sluice.formats.columnar.TextForms;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.function.LongFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.arrow.vector.DecimalVector;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** Which stored types can be read as which SQL types, and how. None of them loses a value. */
final class Conversions {
  private static final DecimalType INT_AS_DECIMAL = new DecimalType(10, 0);

  private static final Conversion NUMBERS =
      (vector, values, isNull, slots) -> {
        long[] numbers = values.numbers(slots);
        if (isNull != null) {
          int next = values.count();
          for (int slot = slots - 1; slot >= 0; slot--) {
            numbers[slot] = isNull[slot] ? 0 : numbers[--next];
          }
        }
        ArrowOutput.numbers(vector, numbers, isNull, slots);
      };

  private static final Conversion BYTES =
      (vector, values, isNull, slots) -> {
        if (isNull != null) {
          values.bytes().spread(isNull, slots);
        }
        if (vector instanceof DecimalVector) {
          ArrowOutput.decimals(vector, values.bytes(), isNull, slots);
        } else {
          ArrowOutput.bytes(vector, values.bytes(), isNull, slots);
        }
      };

  private final FileColumn.Leaf leaf;
  private final PrimitiveType stored;
  private final PrimitiveTypeName physical;
  private final DataType wanted;
  private final Footer footer;

  private Conversions(FileColumn.Leaf leaf, DataType wanted, Footer footer) {
    this.leaf = leaf;
    this.stored = leaf.stored();
    this.physical = stored.getPrimitiveTypeName();
    this.wanted = wanted;
    this.footer = footer;
  }

  /** Empty if the leaf cannot be read as this type. */
  static Optional<Conversion> find(FileColumn.Leaf leaf, DataType wanted, Footer footer) {
    return Optional.ofNullable(new Conversions(leaf, wanted, footer).choose());
  }

  private @Nullable Conversion choose() {
    LogicalTypeAnnotation logical = stored.getLogicalTypeAnnotation();
    if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      return timestamps(timestamp.getUnit());
    }
    if (logical instanceof TimeLogicalTypeAnnotation time && wanted == Primitive.STRING) {
      long nanosPerUnit = nanosPer(time.getUnit());
      return numbersAsBytes(value -> ascii(TextForms.timeOfDay(value * nanosPerUnit)));
    }
    if (logical instanceof TimeLogicalTypeAnnotation) {
      return wanted.isIntegral() ? integers() : null;
    }
    if (logical instanceof UUIDLogicalTypeAnnotation && wanted == Primitive.STRING) {
      return bytesAsBytes(value -> ascii(TextForms.uuid(value)));
    }
    if (logical instanceof Float16LogicalTypeAnnotation && wanted.isFloatingPoint()) {
      return bytesAsNumbers((bytes, at) -> floatingPointBits(halfFloat(bytes, at)));
    }
    DataType natural = footer.typeOf(leaf);
    return switch (natural.kind()) {
      case BOOLEAN, DOUBLE -> wanted == natural ? NUMBERS : null;
      case FLOAT -> physical == PrimitiveTypeName.FLOAT ? floats() : null;
      case TINYINT, SMALLINT, INT, BIGINT -> integers();
      case DECIMAL -> decimals((DecimalType) natural);
      case DATE -> dates();
      case TIMESTAMP -> wanted.isTimestamp() ? int96() : null;
      case STRING, BINARY ->
          wanted == Primitive.STRING || wanted == Primitive.BINARY ? BYTES : null;
      default -> null;
    };
  }

  private @Nullable Conversion floats() {
    if (wanted == Primitive.DOUBLE) {
      return mapped(bits -> floatingPointBits(Float.intBitsToFloat((int) bits)));
    }
    return wanted == Primitive.FLOAT ? NUMBERS : null;
  }

  private @Nullable Conversion integers() {
    if (physical == PrimitiveTypeName.INT64) {
      return switch (wanted.kind()) {
        case BIGINT, DAY_TIME_INTERVAL -> NUMBERS;
        case DECIMAL -> decimals(LeafTypes.UNSIGNED_BIGINT);
        default -> null;
      };
    }
    boolean unsigned = LeafTypes.isUnsigned(stored);
    LongUnaryOperator value = unsigned ? bits -> bits & 0xFFFFFFFFL : bits -> bits;
    return switch (wanted.kind()) {
      case TINYINT -> mapped(bits -> fitting(value.applyAsLong(bits), Byte.MAX_VALUE));
      case SMALLINT -> mapped(bits -> fitting(value.applyAsLong(bits), Short.MAX_VALUE));
      case INT, YEAR_MONTH_INTERVAL ->
          unsigned ? mapped(bits -> fitting(value.applyAsLong(bits), Integer.MAX_VALUE)) : NUMBERS;
      case BIGINT -> unsigned ? mapped(value) : NUMBERS;
      case DOUBLE -> mapped(bits -> floatingPointBits((double) value.applyAsLong(bits)));
      case DECIMAL -> unsigned ? null : decimals(INT_AS_DECIMAL);
      case DATE -> unsigned ? null : dates();
      default -> null;
    };
  }

  private @Nullable Conversion decimals(DecimalType from) {
    if (!(wanted instanceof DecimalType to) || !Decimals.widens(from, to)) {
      return null;
    }
    BigInteger factor = BigInteger.TEN.pow(to.scale() - from.scale());
    boolean sameScale = to.scale() == from.scale();
    if (physical != PrimitiveTypeName.INT32 && physical != PrimitiveTypeName.INT64) {
      return sameScale
          ? BYTES
          : bytesAsBytes(value -> new BigInteger(value).multiply(factor).toByteArray());
    }
    if (LeafTypes.isUnsigned(stored)) {
      return numbersAsBytes(
          value -> new BigInteger(Long.toUnsignedString(value)).multiply(factor).toByteArray());
    }
    return sameScale
        ? NUMBERS
        : numbersAsBytes(value -> BigInteger.valueOf(value).multiply(factor).toByteArray());
  }

  private @Nullable Conversion dates() {
    Rebase calendar = footer.calendar();
    return switch (wanted.kind()) {
      case DATE -> calendar.keepsValues() ? NUMBERS : mapped(calendar::readDays);
      case TIMESTAMP_NTZ ->
          mapped(days -> Math.multiplyExact(calendar.readDays(days), Epoch.MICROS_PER_DAY));
      case INT, BIGINT -> NUMBERS;
      default -> null;
    };
  }

  private @Nullable Conversion timestamps(TimeUnit unit) {
    if (!wanted.isTimestamp()) {
      return wanted == Primitive.BIGINT ? NUMBERS : null;
    }
    LongUnaryOperator micros =
        switch (unit) {
          case MILLIS -> millis -> Math.multiplyExact(millis, 1000);
          case MICROS -> LongUnaryOperator.identity();
          case NANOS -> nanos -> Math.floorDiv(nanos, 1000);
        };
    // TIMESTAMP_NTZ is younger than the change of calendar.
    if (wanted == Primitive.TIMESTAMP && !footer.calendar().keepsValues()) {
      return mapped(micros.andThen(footer.calendar()::readMicros));
    }
    return unit == TimeUnit.MICROS ? NUMBERS : mapped(micros);
  }

  private Conversion int96() {
    Rebase calendar = footer.int96Calendar();
    return wanted == Primitive.TIMESTAMP && !calendar.keepsValues()
        ? bytesAsNumbers((bytes, at) -> calendar.readMicros(Int96.toMicros(bytes, at)))
        : bytesAsNumbers(Int96::toMicros);
  }

  private long fitting(long value, long max) {
    if (value > max || value < ~max) {
      throw new UncheckedIOException(Damage.overflow(leaf.path(), value, wanted));
    }
    return value;
  }

  private long floatingPointBits(double value) {
    return wanted == Primitive.FLOAT
        ? Float.floatToRawIntBits((float) value)
        : Double.doubleToRawLongBits(value);
  }

  /** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
  private static double halfFloat(byte[] bytes, int at) {
    int bits = (bytes[at + 1] << Byte.SIZE) | (bytes[at] & 0xFF);
    int exponent = (bits >> 10) & 0x1F;
    int fraction = bits & 0x3FF;
    double size =
        switch (exponent) {
          case 0 -> Math.scalb((double) fraction, -24);
          case 0x1F -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
          default -> Math.scalb((double) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  private static long nanosPer(TimeUnit unit) {
    return switch (unit) {
      case MILLIS -> 1_000_000;
      case MICROS -> 1000;
      case NANOS -> 1;
    };
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }

  private static Conversion mapped(LongUnaryOperator change) {
    return (vector, values, isNull, slots) -> {
      long[] numbers = values.numbers(slots);
      for (int index = 0; index < values.count(); index++) {
        numbers[index] = change.applyAsLong(numbers[index]);
      }
      NUMBERS.fill(vector, values, isNull, slots);
    };
  }

  /** Reads a number from the bytes that start at a place. */
  @FunctionalInterface
  private interface NumberAt {
    long read(byte[] bytes, int at);
  }

  private static Conversion bytesAsNumbers(NumberAt number) {
    return (vector, values, isNull, slots) -> {
      long[] numbers = values.numbers(slots);
      for (int index = 0; index < values.count(); index++) {
        numbers[index] = number.read(values.bytes().data(), values.bytes().start(index));
      }
      NUMBERS.fill(vector, values, isNull, slots);
    };
  }

  private static Conversion numbersAsBytes(LongFunction<byte[]> change) {
    return (vector, values, isNull, slots) -> {
      long[] numbers = values.numbers(slots);
      for (int index = 0; index < values.count(); index++) {
        values.bytes().add(change.apply(numbers[index]));
      }
      BYTES.fill(vector, values, isNull, slots);
    };
  }

  private static Conversion bytesAsBytes(UnaryOperator<byte[]> change) {
    return (vector, values, isNull, slots) -> {
      List<byte[]> originals =
          IntStream.range(0, values.count()).mapToObj(values.bytes()::copyOf).toList();
      values.bytes().clear();
      originals.forEach(value -> values.bytes().add(change.apply(value)));
      BYTES.fill(vector, values, isNull, slots);
    };
  }
}
