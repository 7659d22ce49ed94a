package dev.sluice.formats.avro;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.Decimals;
import java.util.ArrayList;
import java.util.List;
import org.apache.avro.LogicalTypes;
import org.apache.avro.NameValidator;
import org.apache.avro.Schema;

/** The Avro schema that Spark would write for some columns. */
final class AvroSchemas {
  private AvroSchemas() {}

  static Schema record(StructType struct, String name, String namespace) {
    String inner = namespace.isEmpty() ? name : namespace + "." + name;
    List<Schema.Field> fields = new ArrayList<>();
    for (Field field : struct.fields()) {
      checkName(field.name());
      fields.add(new Schema.Field(field.name(), nullable(field.type(), field.name(), inner)));
    }
    return Schema.createRecord(name, null, namespace, false, fields);
  }

  private static void checkName(String name) {
    if (!NameValidator.UTF_VALIDATOR.validate(name).isOK()) {
      throw Condition.INVALID_COLUMN_NAME_AS_PATH.error(
          "Avro cannot hold a field named %s: a name has letters, digits and underscores, and"
              + " starts with no digit. Rename it.",
          Names.quote(name));
    }
  }

  private static Schema nullable(DataType type, String name, String namespace) {
    Schema schema = of(type, name, namespace);
    return type == Primitive.NULL
        ? schema
        : Schema.createUnion(schema, Schema.create(Schema.Type.NULL));
  }

  private static Schema of(DataType type, String name, String namespace) {
    return switch (type.kind()) {
      case NULL -> Schema.create(Schema.Type.NULL);
      case BOOLEAN -> Schema.create(Schema.Type.BOOLEAN);
      case TINYINT, SMALLINT, INT -> Schema.create(Schema.Type.INT);
      case BIGINT -> Schema.create(Schema.Type.LONG);
      case FLOAT -> Schema.create(Schema.Type.FLOAT);
      case DOUBLE -> Schema.create(Schema.Type.DOUBLE);
      case STRING -> Schema.create(Schema.Type.STRING);
      case BINARY -> Schema.create(Schema.Type.BYTES);
      case DECIMAL -> decimal((DecimalType) type, namespace + "." + name);
      case DATE -> LogicalTypes.date().addToSchema(Schema.create(Schema.Type.INT));
      case TIMESTAMP -> LogicalTypes.timestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
      case TIMESTAMP_NTZ ->
          LogicalTypes.localTimestampMicros().addToSchema(Schema.create(Schema.Type.LONG));
      case YEAR_MONTH_INTERVAL -> interval(Schema.Type.INT, type);
      case DAY_TIME_INTERVAL -> interval(Schema.Type.LONG, type);
      case ARRAY -> Schema.createArray(nullable(((ArrayType) type).element(), name, namespace));
      case MAP -> Schema.createMap(nullable(((MapType) type).value(), name, namespace));
      case STRUCT -> record((StructType) type, name, namespace);
      case CALENDAR_INTERVAL ->
          throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
              "Avro cannot hold the type %s.", type.sql());
    };
  }

  private static Schema decimal(DecimalType type, String namespace) {
    return LogicalTypes.decimal(type.precision(), type.scale())
        .addToSchema(Schema.createFixed("fixed", null, namespace, Decimals.bytesFor(type)));
  }

  private static Schema interval(Schema.Type stored, DataType type) {
    Schema schema = Schema.create(stored);
    schema.addProp(SqlTypes.SQL_TYPE_PROPERTY, type.simpleName());
    return schema;
  }
}
