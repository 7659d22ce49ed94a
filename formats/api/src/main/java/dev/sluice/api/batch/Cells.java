package dev.sluice.api.batch;

import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.StructType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import org.apache.arrow.memory.ArrowBuf;
import org.apache.arrow.vector.BigIntVector;
import org.apache.arrow.vector.BitVector;
import org.apache.arrow.vector.DateDayVector;
import org.apache.arrow.vector.DecimalVector;
import org.apache.arrow.vector.FieldVector;
import org.apache.arrow.vector.Float4Vector;
import org.apache.arrow.vector.Float8Vector;
import org.apache.arrow.vector.IntVector;
import org.apache.arrow.vector.IntervalMonthDayNanoVector;
import org.apache.arrow.vector.SmallIntVector;
import org.apache.arrow.vector.TimeStampVector;
import org.apache.arrow.vector.TinyIntVector;
import org.apache.arrow.vector.ValueVector;
import org.apache.arrow.vector.VarBinaryVector;
import org.apache.arrow.vector.VarCharVector;
import org.apache.arrow.vector.complex.ListVector;
import org.apache.arrow.vector.complex.MapVector;
import org.apache.arrow.vector.complex.StructVector;
import org.jspecify.annotations.Nullable;

/**
 * Single values of a vector, as the objects that {@link TypeKind} lists. This is the general way in
 * and out; a hot path works on the vectors themselves.
 */
public final class Cells {
  private static final long NANOS_PER_MICRO = 1000;

  private Cells() {}

  public static @Nullable Object get(ValueVector vector, DataType type, int row) {
    if (vector.isNull(row)) {
      return null;
    }
    return switch (type.kind()) {
      case NULL -> null;
      case BOOLEAN,
          TINYINT,
          SMALLINT,
          INT,
          BIGINT,
          FLOAT,
          DOUBLE,
          DECIMAL,
          BINARY,
          DATE,
          YEAR_MONTH_INTERVAL,
          DAY_TIME_INTERVAL ->
          vector.getObject(row);
      case STRING -> new String(((VarCharVector) vector).get(row), StandardCharsets.UTF_8);
      case TIMESTAMP, TIMESTAMP_NTZ -> ((TimeStampVector) vector).get(row);
      case CALENDAR_INTERVAL -> getInterval(vector.getDataBuffer(), row);
      case ARRAY -> {
        ListVector list = (ListVector) vector;
        yield elements(list, list.getDataVector(), ((ArrayType) type).element(), row);
      }
      case MAP -> getMap((MapVector) vector, (MapType) type, row);
      case STRUCT ->
          getRow(((StructVector) vector).getChildrenFromFields(), (StructType) type, row);
    };
  }

  /** The values of one row of a batch, or of a struct's vectors. */
  public static List<@Nullable Object> getRow(List<FieldVector> vectors, StructType type, int row) {
    List<@Nullable Object> values = new ArrayList<>(type.size());
    for (int index = 0; index < type.size(); index++) {
      values.add(get(vectors.get(index), type.field(index).type(), row));
    }
    return values;
  }

  /** Sets a value, growing the vector as needed. Rows must be set in order, each of them once. */
  public static void set(FieldVector vector, DataType type, int row, @Nullable Object value) {
    if (value == null) {
      vector.setNull(row);
      return;
    }
    switch (type.kind()) {
      case NULL -> vector.setNull(row);
      case BOOLEAN -> ((BitVector) vector).setSafe(row, (Boolean) value ? 1 : 0);
      case TINYINT -> ((TinyIntVector) vector).setSafe(row, (Byte) value);
      case SMALLINT -> ((SmallIntVector) vector).setSafe(row, (Short) value);
      case INT, YEAR_MONTH_INTERVAL -> ((IntVector) vector).setSafe(row, (Integer) value);
      case BIGINT, DAY_TIME_INTERVAL -> ((BigIntVector) vector).setSafe(row, (Long) value);
      case FLOAT -> ((Float4Vector) vector).setSafe(row, (Float) value);
      case DOUBLE -> ((Float8Vector) vector).setSafe(row, (Double) value);
      case DECIMAL -> ((DecimalVector) vector).setSafe(row, (BigDecimal) value);
      case STRING ->
          ((VarCharVector) vector).setSafe(row, ((String) value).getBytes(StandardCharsets.UTF_8));
      case BINARY -> ((VarBinaryVector) vector).setSafe(row, (byte[]) value);
      case DATE -> ((DateDayVector) vector).setSafe(row, (Integer) value);
      case TIMESTAMP, TIMESTAMP_NTZ -> ((TimeStampVector) vector).setSafe(row, (Long) value);
      case CALENDAR_INTERVAL ->
          setInterval((IntervalMonthDayNanoVector) vector, row, (CalendarInterval) value);
      case ARRAY -> setArray((ListVector) vector, (ArrayType) type, row, (List<?>) value);
      case MAP -> setMap((MapVector) vector, (MapType) type, row, (MapValue) value);
      case STRUCT -> {
        StructVector struct = (StructVector) vector;
        struct.setIndexDefined(row);
        setRow(struct.getChildrenFromFields(), (StructType) type, row, (List<?>) value);
      }
    }
  }

  /** Sets one row of a batch, or of a struct's vectors. */
  public static void setRow(List<FieldVector> vectors, StructType type, int row, List<?> values) {
    for (int index = 0; index < type.size(); index++) {
      set(vectors.get(index), type.field(index).type(), row, values.get(index));
    }
  }

  private static List<@Nullable Object> elements(
      ListVector list, ValueVector data, DataType type, int row) {
    int end = list.getElementEndIndex(row);
    List<@Nullable Object> values = new ArrayList<>();
    for (int index = list.getElementStartIndex(row); index < end; index++) {
      values.add(get(data, type, index));
    }
    return values;
  }

  private static MapValue getMap(MapVector map, MapType type, int row) {
    List<FieldVector> entries = map.getDataVector().getChildrenFromFields();
    return new MapValue(
        List.copyOf(elements(map, entries.get(0), type.key(), row)),
        elements(map, entries.get(1), type.value(), row));
  }

  private static CalendarInterval getInterval(ArrowBuf data, int row) {
    return new CalendarInterval(
        IntervalMonthDayNanoVector.getMonths(data, row),
        IntervalMonthDayNanoVector.getDays(data, row),
        IntervalMonthDayNanoVector.getNanoseconds(data, row) / NANOS_PER_MICRO);
  }

  private static void setInterval(
      IntervalMonthDayNanoVector vector, int row, CalendarInterval value) {
    long nanos = Math.multiplyExact(value.micros(), NANOS_PER_MICRO);
    vector.setSafe(row, value.months(), value.days(), nanos);
  }

  private static void setArray(ListVector list, ArrayType type, int row, List<?> values) {
    int offset = list.startNewValue(row);
    for (Object value : values) {
      set(list.getDataVector(), type.element(), offset++, value);
    }
    list.endValue(row, values.size());
  }

  private static void setMap(MapVector map, MapType type, int row, MapValue value) {
    int offset = map.startNewValue(row);
    StructVector entries = (StructVector) map.getDataVector();
    List<FieldVector> children = entries.getChildrenFromFields();
    for (int index = 0; index < value.size(); index++) {
      entries.setIndexDefined(offset + index);
      set(children.get(0), type.key(), offset + index, value.keys().get(index));
      set(children.get(1), type.value(), offset + index, value.values().get(index));
    }
    map.endValue(row, value.size());
  }
}
