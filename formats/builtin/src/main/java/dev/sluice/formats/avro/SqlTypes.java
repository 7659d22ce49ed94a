package dev.sluice.formats.avro;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.FileLimits;
import dev.sluice.formats.columnar.SparkTypeNames;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.avro.LogicalType;
import org.apache.avro.LogicalTypes;
import org.apache.avro.Schema;

/** The SQL types of Avro schemas. */
final class SqlTypes {
  /** The property in which Spark names the type of an interval. */
  static final String SQL_TYPE_PROPERTY = "spark.sql.catalyst.type";

  private final Options options;
  private final List<String> openRecords = new ArrayList<>();

  SqlTypes(Options options) {
    this.options = options;
  }

  StructType columns(Schema record) {
    return (StructType) of(record, record.getName(), 0).orElseThrow();
  }

  /** The branches of a union but that for NULL. Any other schema is its own single branch. */
  static List<Schema> branches(Schema schema) {
    return schema.isUnion()
        ? schema.getTypes().stream().filter(branch -> branch.getType() != Schema.Type.NULL).toList()
        : List.of(schema);
  }

  /** The type that holds each of these branches, if they are numbers of one kind. */
  static Optional<DataType> widest(List<Schema> branches) {
    Set<Schema.Type> kinds = branches.stream().map(Schema::getType).collect(Collectors.toSet());
    if (kinds.equals(Set.of(Schema.Type.INT, Schema.Type.LONG))) {
      return Optional.of(Primitive.BIGINT);
    }
    return kinds.equals(Set.of(Schema.Type.FLOAT, Schema.Type.DOUBLE))
        ? Optional.of(Primitive.DOUBLE)
        : Optional.empty();
  }

  /** The type of a schema that has no other schemas in it. */
  static DataType leaf(Schema schema, String name) {
    String logical = logicalName(schema);
    return switch (schema.getType()) {
      case NULL -> Primitive.NULL;
      case BOOLEAN -> Primitive.BOOLEAN;
      case FLOAT -> Primitive.FLOAT;
      case DOUBLE -> Primitive.DOUBLE;
      case STRING, ENUM -> Primitive.STRING;
      case INT ->
          logical.equals("date")
              ? Primitive.DATE
              : named(schema, TypeKind.YEAR_MONTH_INTERVAL).orElse(Primitive.INT);
      case LONG ->
          switch (logical) {
            case "timestamp-millis", "timestamp-micros", "timestamp-nanos" -> Primitive.TIMESTAMP;
            case "local-timestamp-millis", "local-timestamp-micros", "local-timestamp-nanos" ->
                Primitive.TIMESTAMP_NTZ;
            default -> named(schema, TypeKind.DAY_TIME_INTERVAL).orElse(Primitive.BIGINT);
          };
      case BYTES, FIXED ->
          schema.getLogicalType() instanceof LogicalTypes.Decimal decimal
              ? Decimals.type(name, decimal.getPrecision(), decimal.getScale())
              : Primitive.BINARY;
      case RECORD, ARRAY, MAP, UNION -> throw new IllegalArgumentException(schema + " is nested");
    };
  }

  static boolean isLeaf(Schema schema) {
    return switch (schema.getType()) {
      case RECORD, ARRAY, MAP, UNION -> false;
      default -> true;
    };
  }

  /** The unit of a timestamp. Without a logical type it is a millisecond, as in old files. */
  static TimeUnit timestampUnit(Schema schema) {
    String logical = logicalName(schema);
    if (logical.endsWith("-micros")) {
      return TimeUnit.MICROSECONDS;
    }
    return logical.endsWith("-nanos") ? TimeUnit.NANOSECONDS : TimeUnit.MILLISECONDS;
  }

  private static String logicalName(Schema schema) {
    return Objects.requireNonNullElse(schema.getProp(LogicalType.LOGICAL_TYPE_PROP), "");
  }

  private static Optional<DataType> named(Schema schema, TypeKind kind) {
    return Optional.ofNullable(schema.getProp(SQL_TYPE_PROPERTY))
        .flatMap(SparkTypeNames::parse)
        .filter(named -> named.kind() == kind);
  }

  /** Empty for a record that stands inside itself more often than is wanted. */
  private Optional<DataType> of(Schema schema, String name, int depth) {
    if (depth > FileLimits.MAX_NESTING) {
      throw Condition.UNSUPPORTED_DATATYPE.error(
          "The field %s nests more than %d deep.", Names.quote(name), FileLimits.MAX_NESTING);
    }
    return switch (schema.getType()) {
      case RECORD -> record(schema, depth);
      case ARRAY -> of(schema.getElementType(), name, depth + 1).map(ArrayType::new);
      case MAP ->
          of(schema.getValueType(), name, depth + 1)
              .map(value -> new MapType(Primitive.STRING, value));
      case UNION -> union(branches(schema), name, depth);
      default -> Optional.of(leaf(schema, name));
    };
  }

  private Optional<DataType> record(Schema record, int depth) {
    int repeats = Collections.frequency(openRecords, record.getFullName());
    int allowed = options.get(AvroOptions.RECURSION_DEPTH);
    if (repeats > 0 && allowed <= 0) {
      throw Condition.UNSUPPORTED_DATATYPE.error(
          "The Avro record %s stands inside itself. Set `%s` to read it to a fixed depth.",
          record.getFullName(), AvroOptions.RECURSION_DEPTH.name());
    }
    if (repeats > 0 && repeats >= allowed) {
      return Optional.empty();
    }
    openRecords.add(record.getFullName());
    List<Field> fields = new ArrayList<>();
    for (Schema.Field field : record.getFields()) {
      of(field.schema(), field.name(), depth + 1)
          .ifPresent(type -> fields.add(new Field(field.name(), type)));
    }
    openRecords.remove(openRecords.size() - 1);
    return Optional.of(new StructType(fields));
  }

  private Optional<DataType> union(List<Schema> branches, String name, int depth) {
    if (branches.size() <= 1) {
      return branches.isEmpty() ? Optional.of(Primitive.NULL) : of(branches.get(0), name, depth);
    }
    Optional<DataType> widest = widest(branches);
    if (widest.isPresent()) {
      return widest;
    }
    List<Field> members = new ArrayList<>();
    for (int index = 0; index < branches.size(); index++) {
      String member = memberName(branches, index, options);
      of(branches.get(index), name, depth + 1)
          .ifPresent(type -> members.add(new Field(member, type)));
    }
    return Optional.of(new StructType(members));
  }

  /** The struct field that stands for one branch of a union. */
  static String memberName(List<Schema> branches, int index, Options options) {
    return options.get(AvroOptions.STABLE_UNION_NAMES)
        ? options.get(AvroOptions.UNION_PREFIX) + branches.get(index).getName()
        : "member" + index;
  }
}
