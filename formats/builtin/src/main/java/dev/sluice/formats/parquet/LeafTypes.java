package dev.sluice.formats.parquet;

import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.Decimals;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.JsonLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UnknownLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** The SQL type of a Parquet leaf. A logical type that SQL lacks leaves the physical type. */
final class LeafTypes {
  static final DecimalType UNSIGNED_BIGINT = new DecimalType(20, 0);

  private LeafTypes() {}

  static DataType of(PrimitiveType stored, Options settings) {
    LogicalTypeAnnotation logical = stored.getLogicalTypeAnnotation();
    if (logical instanceof IntLogicalTypeAnnotation integer) {
      return integer(integer);
    }
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return decimal(stored.getName(), decimal);
    }
    if (logical instanceof TimestampLogicalTypeAnnotation timestamp) {
      return timestamp(timestamp, settings);
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return Primitive.DATE;
    }
    if (logical instanceof Float16LogicalTypeAnnotation) {
      return Primitive.FLOAT;
    }

    if (isText(logical)
        || logical instanceof UUIDLogicalTypeAnnotation
        || logical instanceof TimeLogicalTypeAnnotation) {
      return Primitive.STRING;
    }
    return switch (stored.getPrimitiveTypeName()) {
      case BOOLEAN -> Primitive.BOOLEAN;
      case INT32 -> Primitive.INT;
      case INT64 -> Primitive.BIGINT;
      case INT96 -> Primitive.TIMESTAMP;
      case FLOAT -> Primitive.FLOAT;
      case DOUBLE -> Primitive.DOUBLE;
      case FIXED_LEN_BYTE_ARRAY -> Primitive.BINARY;
      case BINARY ->
          logical == null && settings.get(ParquetOptions.BINARY_AS_STRING)
              ? Primitive.STRING
              : Primitive.BINARY;
    };
  }

  static boolean isText(@Nullable LogicalTypeAnnotation logical) {
    return logical instanceof StringLogicalTypeAnnotation
        || logical instanceof EnumLogicalTypeAnnotation
        || logical instanceof JsonLogicalTypeAnnotation;
  }

  /** Whether the writer declared that every value is NULL, so that any type fits. */
  static boolean isAlwaysNull(PrimitiveType stored) {
    return stored.getLogicalTypeAnnotation() instanceof UnknownLogicalTypeAnnotation;
  }

  static boolean isUnsigned(PrimitiveType stored) {
    return stored.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation integer
        && !integer.isSigned();
  }

  private static DataType integer(IntLogicalTypeAnnotation integer) {
    return switch (integer.isSigned() ? integer.getBitWidth() : integer.getBitWidth() * 2) {
      case Byte.SIZE -> Primitive.TINYINT;
      case Short.SIZE -> Primitive.SMALLINT;
      case Integer.SIZE -> Primitive.INT;
      case Long.SIZE -> Primitive.BIGINT;
      default -> UNSIGNED_BIGINT;
    };
  }

  private static DataType decimal(String name, DecimalLogicalTypeAnnotation decimal) {
    return Decimals.type(name, decimal.getPrecision(), decimal.getScale());
  }

  private static DataType timestamp(TimestampLogicalTypeAnnotation timestamp, Options settings) {
    if (timestamp.getUnit() == TimeUnit.NANOS && settings.get(ParquetOptions.NANOS_AS_LONG)) {
      return Primitive.BIGINT;
    }
    return !timestamp.isAdjustedToUTC() && settings.get(ParquetOptions.INFER_NTZ)
        ? Primitive.TIMESTAMP_NTZ
        : Primitive.TIMESTAMP;
  }
}
