package dev.sluice.formats.orc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.api.type.TypeKind;
import dev.sluice.formats.columnar.Decimals;
import dev.sluice.formats.columnar.SparkTypeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.orc.TypeDescription;

/** ORC's types and SQL's. Where ORC lacks one, an attribute names it, as in Spark's files. */
final class OrcTypes {
  private static final String SQL_TYPE_ATTRIBUTE = "spark.sql.catalyst.type";

  private OrcTypes() {}

  static StructType toSql(TypeDescription struct) {
    List<Field> fields = new ArrayList<>();
    for (int index = 0; index < struct.getChildren().size(); index++) {
      String name = struct.getFieldNames().get(index);
      fields.add(new Field(name, toSql(struct.getChildren().get(index), name)));
    }
    return new StructType(fields);
  }

  static DataType toSql(TypeDescription type, String column) {
    return switch (type.getCategory()) {
      case BOOLEAN -> Primitive.BOOLEAN;
      case BYTE -> Primitive.TINYINT;
      case SHORT -> Primitive.SMALLINT;
      case INT -> named(type, TypeKind.YEAR_MONTH_INTERVAL).orElse(Primitive.INT);
      case LONG ->
          named(type, TypeKind.DAY_TIME_INTERVAL)
              .or(() -> named(type, TypeKind.TIMESTAMP_NTZ))
              .orElse(Primitive.BIGINT);
      case FLOAT -> Primitive.FLOAT;
      case DOUBLE -> Primitive.DOUBLE;
      case DECIMAL -> Decimals.type(column, type.getPrecision(), type.getScale());
      case STRING -> Primitive.STRING;
      case VARCHAR -> new BoundedStringType(BoundedStringType.Style.VARCHAR, type.getMaxLength());
      case CHAR -> new BoundedStringType(BoundedStringType.Style.CHAR, type.getMaxLength());
      case BINARY, Geometry, Geography -> Primitive.BINARY;
      case DATE -> Primitive.DATE;
      case TIMESTAMP, TIMESTAMP_INSTANT -> Primitive.TIMESTAMP;
      case LIST -> new ArrayType(toSql(type.getChildren().get(0), column));
      case MAP ->
          new MapType(
              toSql(type.getChildren().get(0), column), toSql(type.getChildren().get(1), column));
      case STRUCT -> toSql(type);
      case UNION ->
          throw Condition.UNSUPPORTED_DATATYPE.error(
              "The column %s is an ORC union, which SQL has no type for. State a schema without"
                  + " it.",
              Names.quote(column));
    };
  }

  static TypeDescription toOrc(DataType type) {
    return switch (type.kind()) {
      case BOOLEAN -> TypeDescription.createBoolean();
      case TINYINT -> TypeDescription.createByte();
      case SMALLINT -> TypeDescription.createShort();
      case INT -> TypeDescription.createInt();
      case BIGINT -> TypeDescription.createLong();
      case FLOAT -> TypeDescription.createFloat();
      case DOUBLE -> TypeDescription.createDouble();
      case DECIMAL ->
          TypeDescription.createDecimal()
              .withScale(((DecimalType) type).scale())
              .withPrecision(((DecimalType) type).precision());
      case STRING -> TypeDescription.createString();
      case BINARY -> TypeDescription.createBinary();
      case DATE -> TypeDescription.createDate();
      case TIMESTAMP -> TypeDescription.createTimestamp();
      case YEAR_MONTH_INTERVAL ->
          TypeDescription.createInt().setAttribute(SQL_TYPE_ATTRIBUTE, type.simpleName());
      case TIMESTAMP_NTZ, DAY_TIME_INTERVAL ->
          TypeDescription.createLong().setAttribute(SQL_TYPE_ATTRIBUTE, type.simpleName());
      case ARRAY -> TypeDescription.createList(toOrc(((ArrayType) type).element()));
      case MAP ->
          TypeDescription.createMap(toOrc(((MapType) type).key()), toOrc(((MapType) type).value()));
      case STRUCT -> {
        TypeDescription struct = TypeDescription.createStruct();
        ((StructType) type)
            .fields()
            .forEach(field -> struct.addField(field.name(), toOrc(field.type())));
        yield struct;
      }
      case NULL, CALENDAR_INTERVAL ->
          throw Condition.UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE.error(
              "ORC cannot hold the type %s.", type.sql());
    };
  }

  private static Optional<DataType> named(TypeDescription type, TypeKind kind) {
    return Optional.ofNullable(type.getAttributeValue(SQL_TYPE_ATTRIBUTE))
        .flatMap(SparkTypeNames::parse)
        .filter(named -> named.kind() == kind);
  }
}
