package dev.sluice.jdbc.client;

import dev.sluice.jdbc.protocol.Column;
import dev.sluice.jdbc.protocol.Kind;
import dev.sluice.jdbc.protocol.SqlErrors;
import java.sql.Array;
import java.sql.JDBCType;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array from a result, or one made for a parameter. */
final class JdbcArray implements Array {
  private final List<?> elements;
  private final Column type;
  private final ValueReader reader;

  JdbcArray(List<?> elements, Column type, ValueReader reader) {
    this.elements = elements;
    this.type = type;
    this.reader = reader;
  }

  /** The elements are converted to the named type, if it is one without parts. */
  static JdbcArray create(String typeName, Object[] given) throws SQLException {
    Kind kind = kindNamed(typeName);
    List<@Nullable Object> elements = new ArrayList<>();
    for (Object element : given) {
      elements.add(ParameterValues.as(kind == Kind.FLOAT ? Types.REAL : kind.jdbcType(), element));
    }
    Column element = new Column("", kind, typeName, kind.precision(), 0, List.of());
    Column type = new Column("", Kind.ARRAY, "ARRAY<" + typeName + ">", 0, 0, List.of(element));
    return new JdbcArray(elements, type, new ValueReader(ZoneId.systemDefault()));
  }

  List<?> elements() {
    return elements;
  }

  @Override
  public String getBaseTypeName() {
    return type.part(0).typeName();
  }

  @Override
  public int getBaseType() {
    return type.part(0).kind().jdbcType();
  }

  @Override
  public Object[] getArray() {
    return toArray(elements);
  }

  @Override
  public Object getArray(Map<String, Class<?>> typeMap) throws SQLException {
    JdbcWrapper.checkNoTypeMap(typeMap);
    return getArray();
  }

  @Override
  public Object getArray(long index, int count) throws SQLException {
    return toArray(slice(index, count));
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> typeMap) throws SQLException {
    JdbcWrapper.checkNoTypeMap(typeMap);
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements.size());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> typeMap) throws SQLException {
    return getResultSet(1, elements.size(), typeMap);
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    List<List<@Nullable Object>> rows = new ArrayList<>();
    for (Object element : slice(index, count)) {
      rows.add(Arrays.asList((int) index + rows.size(), element));
    }
    List<Column> columns = List.of(Column.of("INDEX", Kind.INT), type.part(0).named("VALUE"));
    return JdbcResultSet.standalone(new ListRows(columns, rows, reader.sessionZone()));
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> typeMap)
      throws SQLException {
    JdbcWrapper.checkNoTypeMap(typeMap);
    return getResultSet(index, count);
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return reader.toText(elements, type);
  }

  private List<?> slice(long index, int count) throws SQLException {
    if (index < 1 || index > elements.size() + 1 || count < 0) {
      throw SqlErrors.invalidArgument(
          "An array of "
              + elements.size()
              + " has no "
              + count
              + " elements from "
              + index
              + " on.");
    }
    return elements.subList((int) index - 1, (int) Math.min(index - 1 + count, elements.size()));
  }

  /** An {@code Integer[]} for ARRAY&lt;INT&gt;, and so on. */
  private Object[] toArray(List<?> values) {
    Column element = type.part(0);
    return values.stream()
        .map(value -> reader.toObject(value, element))
        .toArray(
            size ->
                (Object[]) java.lang.reflect.Array.newInstance(element.kind().jdbcClass(), size));
  }

  private static Kind kindNamed(String typeName) {
    String name = typeName.strip().toUpperCase(Locale.ROOT).replaceFirst("\\s*\\(.*", "");
    for (Kind kind : EnumSet.range(Kind.BOOLEAN, Kind.TIMESTAMP_NTZ)) {
      if (name.equals(kind.name()) || name.equals(JDBCType.valueOf(kind.jdbcType()).name())) {
        return kind;
      }
    }
    return Kind.NULL;
  }
}
