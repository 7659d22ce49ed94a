package dev.sluice.api.batch;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.arrow.memory.BufferAllocator;
import org.apache.arrow.vector.VectorSchemaRoot;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.types.DateUnit;
import org.apache.arrow.vector.types.FloatingPointPrecision;
import org.apache.arrow.vector.types.IntervalUnit;
import org.apache.arrow.vector.types.TimeUnit;
import org.apache.arrow.vector.types.pojo.ArrowType;
import org.apache.arrow.vector.types.pojo.Field;
import org.apache.arrow.vector.types.pojo.FieldType;
import org.apache.arrow.vector.types.pojo.Schema;

/**
 * The Arrow vector of each type. It holds the value that {@link TypeKind} describes: both kinds of
 * timestamp are a {@code TimeStampMicroVector}, a year-month interval and the NULL type an {@code
 * IntVector}, a day-time interval a {@code BigIntVector}. Columns and struct fields are named by
 * position, since Spark allows one name twice and Arrow does not.
 */
public final class ArrowTypes {
  /** The number of rows that a reader should put in a batch. */
  public static final int BATCH_ROWS = 4096;

  private ArrowTypes() {}

  /** The name of the column or struct field at a position. */
  public static String fieldName(int index) {
    return "f" + index;
  }

  public static Schema schema(StructType columns) {
    return new Schema(children(columns));
  }

  /** An empty batch of these columns. The caller closes it. */
  public static VectorSchemaRoot newBatch(StructType columns, BufferAllocator allocator) {
    return VectorSchemaRoot.create(schema(columns), allocator);
  }

  private static List<Field> children(StructType struct) {
    return IntStream.range(0, struct.size())
        .mapToObj(index -> field(fieldName(index), struct.field(index).type()))
        .toList();
  }

  private static Field field(String name, DataType type) {
    return new Field(name, FieldType.nullable(arrowType(type)), childrenOf(type));
  }

  private static List<Field> childrenOf(DataType type) {
    if (type instanceof ArrayType array) {
      return List.of(field("element", array.element()));
    }
    if (type instanceof MapType map) {
      Field key =
          new Field(
              MapVector.KEY_NAME,
              FieldType.notNullable(arrowType(map.key())),
              childrenOf(map.key()));
      return List.of(
          new Field(
              MapVector.DATA_VECTOR_NAME,
              FieldType.notNullable(ArrowType.Struct.INSTANCE),
              List.of(key, field(MapVector.VALUE_NAME, map.value()))));
    }
    if (type instanceof StructType struct) {
      // DuckDB has no struct without fields, so an empty one carries a field that is always NULL.
      return struct.size() == 0 ? List.of(field(fieldName(0), Primitive.NULL)) : children(struct);
    }
    return List.of();
  }

  private static ArrowType arrowType(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> ArrowType.Bool.INSTANCE;
      case TINYINT -> new ArrowType.Int(8, true);
      case SMALLINT -> new ArrowType.Int(16, true);
      case NULL, INT, YEAR_MONTH_INTERVAL -> new ArrowType.Int(32, true);
      case BIGINT, DAY_TIME_INTERVAL -> new ArrowType.Int(64, true);
      case FLOAT -> new ArrowType.FloatingPoint(FloatingPointPrecision.SINGLE);
      case DOUBLE -> new ArrowType.FloatingPoint(FloatingPointPrecision.DOUBLE);
      case DECIMAL ->
          new ArrowType.Decimal(
              ((DecimalType) type).precision(), ((DecimalType) type).scale(), 128);
      case STRING -> ArrowType.Utf8.INSTANCE;
      case BINARY -> ArrowType.Binary.INSTANCE;
      case DATE -> new ArrowType.Date(DateUnit.DAY);
      case TIMESTAMP, TIMESTAMP_NTZ -> new ArrowType.Timestamp(TimeUnit.MICROSECOND, null);
      case CALENDAR_INTERVAL -> new ArrowType.Interval(IntervalUnit.MONTH_DAY_NANO);
      case ARRAY -> ArrowType.List.INSTANCE;
      case MAP -> new ArrowType.Map(false);
      case STRUCT -> ArrowType.Struct.INSTANCE;
    };
  }
}
