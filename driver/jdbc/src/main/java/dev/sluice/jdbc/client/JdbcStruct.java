package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.StructValue;
import java.sql.SQLException;
import java.sql.Struct;
import java.time.ZoneId;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A struct from a result, or one made for a parameter. The names of its fields are in its type's.
 */
final class JdbcStruct implements Struct {
  private final StructValue value;
  private final Column type;
  private final ValueReader reader;

  JdbcStruct(StructValue value, Column type, ValueReader reader) {
    this.value = value;
    this.type = type;
    this.reader = reader;
  }

  static JdbcStruct create(String typeName, Object[] attributes) throws SQLException {
    Column type = new Column("", Kind.STRUCT, typeName, 0, 0, List.of());
    return new JdbcStruct(
        ParameterValues.struct(attributes), type, new ValueReader(ZoneId.systemDefault()));
  }

  StructValue value() {
    return value;
  }

  @Override
  public String getSQLTypeName() {
    return type.typeName();
  }

  @Override
  public Object[] getAttributes() {
    return IntStream.range(0, value.values().size())
        .mapToObj(index -> reader.toObject(value.values().get(index), type.part(index)))
        .toArray();
  }

  @Override
  public Object[] getAttributes(Map<String, Class<?>> typeMap) throws SQLException {
    JdbcWrapper.checkNoTypeMap(typeMap);
    return getAttributes();
  }

  @Override
  public String toString() {
    return reader.toText(value, type);
  }
}
