package dev.sluice.formats.parquet;

import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BOOLEAN;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.DOUBLE;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.FLOAT;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT96;

import dev.sluice.api.error.Condition;
import dev.sluice.api.option.Options;
import dev.sluice.api.source.SourceContext;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.ArrowInput;
import dev.sluice.formats.columnar.ByteValues;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.Rebase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;
import org.apache.arrow.vector.FieldVector;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.values.bloomfilter.BloomFilter;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Type.Repetition;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** How the columns of a write are stored: the Parquet types that Spark would choose for them. */
final class StoredSchema {
  /** Makes the encoder of one column chunk. */
  @FunctionalInterface
  interface Encoders {
    ValueEncoder create(ChunkOptions options, @Nullable BloomFilter bloomFilter);
  }

  /** A leaf column of the file. */
  record Leaf(ChunkOptions options, Encoders encoders) {}

  private record Storage(
      PrimitiveTypeName physical,
      int length,
      @Nullable LogicalTypeAnnotation logical,
      Encoders encoders) {}

  private final Rebase calendar;
  private final Rebase int96Calendar;
  private final ParquetOptions.TimestampStyle timestampStyle;
  private final boolean legacyLayout;
  private final List<Encoders> encoders = new ArrayList<>();
  private final MessageType message;
  private final List<Leaf> leaves = new ArrayList<>();

  StoredSchema(StructType schema, SourceContext context) {
    calendar = Rebase.of(ParquetOptions.DATETIME_REBASE_IN_WRITE, context);
    int96Calendar = Rebase.of(ParquetOptions.INT96_REBASE_IN_WRITE, context);
    timestampStyle = context.settings().get(ParquetOptions.TIMESTAMP_STYLE);
    legacyLayout = context.settings().get(ParquetOptions.LEGACY_LAYOUT);
    message = new MessageType("spark_schema", fields(schema));
    Options options = context.optionsOverSettings();
    for (ColumnDescriptor column : message.getColumns()) {
      leaves.add(new Leaf(ChunkOptions.of(column, options), encoders.get(leaves.size())));
    }
  }

  MessageType message() {
    return message;
  }

  /** The leaves, depth first. */
  List<Leaf> leaves() {
    return leaves;
  }

  /** The footer keys that state the calendars. */
  Map<String, String> calendarKeys() {
    Map<String, String> keys = new TreeMap<>(calendar.metadata(Rebase.Values.DATETIME));
    keys.putAll(int96Calendar.metadata(Rebase.Values.INT96));
    return keys;
  }

  private List<Type> fields(StructType struct) {

    List<Type> fields = new ArrayList<>();
    for (Field field : struct.fields()) {

      fields.add(field(field.name(), field.type(), Repetition.OPTIONAL));
    }
    return fields;
  }

  private Type field(String name, DataType type, Repetition repetition) {
    if (type instanceof StructType struct) {
      return new GroupType(repetition, name, fields(struct));
    }
    if (type instanceof ArrayType array) {
      Type element =
          field(legacyLayout ? "array" : "element", array.element(), Repetition.OPTIONAL);
      return Types.buildGroup(repetition)
          .as(LogicalTypeAnnotation.listType())
          .addField(new GroupType(Repetition.REPEATED, legacyLayout ? "bag" : "list", element))
          .named(name);
    }
    if (type instanceof MapType map) {
      Type key = field("key", map.key(), Repetition.REQUIRED);
      Type value = field("value", map.value(), Repetition.OPTIONAL);
      return Types.buildGroup(repetition)
          .as(LogicalTypeAnnotation.mapType())
          .addField(new GroupType(Repetition.REPEATED, "key_value", key, value))
          .named(name);
    }
    Storage storage = storage(type);
    encoders.add(storage.encoders());
    return Types.primitive(storage.physical(), repetition)
        .length(storage.length())
        .as(storage.logical())
        .named(name);
  }

  private Storage storage(DataType type) {
    return switch (type.kind()) {
      case NULL -> booleans(LogicalTypeAnnotation.unknownType());
      case BOOLEAN -> booleans(null);
      case TINYINT -> numbers(INT32, LogicalTypeAnnotation.intType(Byte.SIZE), null);
      case SMALLINT -> numbers(INT32, LogicalTypeAnnotation.intType(Short.SIZE), null);
      case INT, YEAR_MONTH_INTERVAL -> numbers(INT32, null, null);
      case BIGINT, DAY_TIME_INTERVAL -> numbers(INT64, null, null);
      case FLOAT -> numbers(FLOAT, null, null);
      case DOUBLE -> numbers(DOUBLE, null, null);
      case DECIMAL -> decimals((DecimalType) type);
      case STRING -> bytes(BINARY, 0, LogicalTypeAnnotation.stringType(), ArrowInput::bytes);
      case BINARY -> bytes(BINARY, 0, null, ArrowInput::bytes);
      case DATE ->
          numbers(
              INT32,
              LogicalTypeAnnotation.dateType(),
              calendar.keepsValues() ? null : calendar::writeDays);
      case TIMESTAMP -> timestamps();
      case TIMESTAMP_NTZ ->
          numbers(INT64, LogicalTypeAnnotation.timestampType(false, TimeUnit.MICROS), null);
      case CALENDAR_INTERVAL, ARRAY, MAP, STRUCT ->
          throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
              "Parquet cannot hold the type %s.", type.sql());
    };
  }

  private Storage timestamps() {
    return switch (timestampStyle) {
      case INT96 -> bytes(INT96, 0, null, this::copyInt96);
      case TIMESTAMP_MICROS ->
          numbers(
              INT64,
              LogicalTypeAnnotation.timestampType(true, TimeUnit.MICROS),
              calendar::writeMicros);
      case TIMESTAMP_MILLIS ->
          numbers(
              INT64,
              LogicalTypeAnnotation.timestampType(true, TimeUnit.MILLIS),
              micros -> Math.floorDiv(calendar.writeMicros(micros), 1000));
    };
  }

  private void copyInt96(FieldVector vector, int[] rows, int count, ByteValues into) {
    long[] timestamps = new long[count];
    ArrowInput.numbers(vector, rows, count, timestamps);
    for (long micros : timestamps) {
      Int96.add(int96Calendar.writeMicros(micros), into);
    }
  }

  private Storage decimals(DecimalType type) {
    LogicalTypeAnnotation logical =
        LogicalTypeAnnotation.decimalType(type.scale(), type.precision());
    if (!legacyLayout && type.precision() <= Decimals.LONG_DIGITS) {
      return numbers(type.precision() <= Decimals.INT_DIGITS ? INT32 : INT64, logical, null);
    }
    int width = Decimals.bytesFor(type);
    return bytes(
        FIXED_LEN_BYTE_ARRAY,
        width,
        logical,
        (vector, rows, count, into) -> ArrowInput.decimals(vector, rows, count, width, into));
  }

  private static Storage booleans(@Nullable LogicalTypeAnnotation logical) {
    return new Storage(BOOLEAN, 0, logical, (options, bloomFilter) -> new BooleanEncoder());
  }

  private static Storage numbers(
      PrimitiveTypeName physical,
      @Nullable LogicalTypeAnnotation logical,
      @Nullable LongUnaryOperator conversion) {
    return new Storage(
        physical, 0, logical, (options, filter) -> new NumberEncoder(options, conversion, filter));
  }

  private static Storage bytes(
      PrimitiveTypeName physical,
      int length,
      @Nullable LogicalTypeAnnotation logical,
      BytesEncoder.Source source) {
    return new Storage(
        physical, length, logical, (options, filter) -> new BytesEncoder(options, source, filter));
  }
}
