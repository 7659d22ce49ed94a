package dev.sluice.engine.duckdb.lower;

import dev.sluice.api.batch.ArrowTypes;
import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import dev.sluice.api.type.ArrayType;
import dev.sluice.api.type.CalendarInterval;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.MapType;
import dev.sluice.api.type.MapValue;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.sql.cast.NumberConverters;
import dev.sluice.sql.plan.Column;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Types and constants in DuckDB's SQL. Values are stored as {@link ArrowTypes} lays them out. */
public final class DuckSql {

  private DuckSql() {}

  public static String name(Column column) {
    return "c" + column.id();
  }

  public static String type(DataType type) {
    return switch (type.kind()) {
      case NULL, INT, YEAR_MONTH_INTERVAL -> "INTEGER";
      case BIGINT, DAY_TIME_INTERVAL -> "BIGINT";
      case BOOLEAN, TINYINT, SMALLINT, FLOAT, DOUBLE, DECIMAL, DATE -> type.sql();
      case STRING -> "VARCHAR";
      case BINARY -> "BLOB";
      case TIMESTAMP, TIMESTAMP_NTZ -> "TIMESTAMP";
      case CALENDAR_INTERVAL -> "INTERVAL";
      case ARRAY -> type(((ArrayType) type).element()) + "[]";
      case MAP ->
          "MAP(" + type(((MapType) type).key()) + ", " + type(((MapType) type).value()) + ")";
      case STRUCT -> structType((StructType) type);
    };
  }

  public static String cast(String sql, DataType type) {
    return "CAST(" + sql + " AS " + type(type) + ")";
  }

  /** A struct of these values. */
  public static String struct(List<String> fields) {
    List<String> values = fields.isEmpty() ? List.of(cast("NULL", Primitive.NULL)) : fields;
    return IntStream.range(0, values.size())
        .mapToObj(index -> ArrowTypes.fieldName(index) + " := " + values.get(index))
        .collect(Collectors.joining(", ", "struct_pack(", ")"));
  }

  public static String field(String struct, int index) {
    return "struct_extract(" + struct + ", '" + ArrowTypes.fieldName(index) + "')";
  }

  /** Any text as a constant. */
  public static String string(String text) {
    // DuckDB's parser ends a statement at a NUL, and turns unusual blanks into plain ones.
    if (text.chars().anyMatch(c -> c < ' ' || c > '~')) {
      return "decode(" + binary(text.getBytes(StandardCharsets.UTF_8)) + ")";
    }
    return "'" + text.replace("'", "''") + "'";
  }

  /** An expression that fails the query when it is evaluated. The message is an expression too. */
  public static String raise(Condition condition, String messageSql) {
    // DuckDB's error() is volatile, which would stop filters from moving. A failing cast is not,
    // and the lambda gives it a type that goes with any other.
    String failure = "CAST(concat('[[" + condition + "]] ', " + messageSql + ") AS BOOLEAN)";
    return "invoke(lambda failed: NULL, " + failure + ")";
  }

  /** An expression that fails the query with this error when it is evaluated. */
  public static String raise(SluiceException error) {
    return raise(error.condition(), string(error.detail()));
  }

  /** The low bits of an integer, as a value of a narrower integral type. */
  public static String wrap(String sql, DataType integral) {
    int bits = NumberConverters.bits(integral);
    BigInteger half = BigInteger.ONE.shiftLeft(bits - 1);
    BigInteger mask = BigInteger.ONE.shiftLeft(bits).subtract(BigInteger.ONE);
    String wide = bits == Long.SIZE ? "HUGEINT" : "BIGINT";
    String low = "CAST((" + sql + ") & CAST(" + mask + " AS " + wide + ") AS " + wide + ")";
    return cast("xor(" + low + ", CAST(" + half + " AS " + wide + ")) - " + half, integral);
  }

  /**
   * Whether the binary value of a floating-point number could round to a scale otherwise than its
   * shortest decimal spelling does, which is what Spark rounds.
   */
  public static String isNearTie(String sql, int scale) {
    String shifted = "abs(CAST(" + sql + " AS DOUBLE) * 1e" + scale + ")";
    return shifted + " >= 1e12 OR abs(" + shifted + " - floor(" + shifted + ") - 5e-1) < 1e-3";
  }

  /** Ten to a power, as an exact constant. */
  public static String powerOfTen(int exponent) {
    Literal power = Literal.of(BigDecimal.ONE.scaleByPowerOfTen(exponent));
    return literal(power.value(), power.type());
  }

  /** A constant of exactly this type. */
  public static String literal(@Nullable Object value, DataType type) {
    if (value == null) {
      return cast("NULL", type);
    }
    return switch (type.kind()) {
      case NULL -> cast("NULL", type);
      case BOOLEAN -> value.toString();
      case TINYINT, SMALLINT, INT, BIGINT, YEAR_MONTH_INTERVAL, DAY_TIME_INTERVAL ->
          cast(value.toString(), type);
      case FLOAT, DOUBLE -> cast("'" + value + "'", type);
      case DECIMAL -> cast("'" + ((BigDecimal) value).toPlainString() + "'", type);
      case STRING -> cast(string((String) value), type);
      case BINARY -> binary((byte[]) value);
      case DATE -> "(DATE '1970-01-01' + " + cast(value.toString(), Primitive.INT) + ")";
      case TIMESTAMP, TIMESTAMP_NTZ ->
          value.equals(Long.MAX_VALUE)
              ? "TIMESTAMP 'infinity'"
              : "make_timestamp(" + cast(value.toString(), Primitive.BIGINT) + ")";
      case CALENDAR_INTERVAL -> interval((CalendarInterval) value);
      case ARRAY -> list((List<?>) value, ((ArrayType) type).element());
      case MAP -> map((MapValue) value, (MapType) type);
      case STRUCT -> structLiteral((List<?>) value, (StructType) type);
    };
  }

  private static String structType(StructType struct) {
    List<Field> fields =
        struct.size() == 0 ? List.of(new Field("", Primitive.NULL)) : struct.fields();
    return IntStream.range(0, fields.size())
        .mapToObj(index -> ArrowTypes.fieldName(index) + " " + type(fields.get(index).type()))
        .collect(Collectors.joining(", ", "STRUCT(", ")"));
  }

  private static String binary(byte[] bytes) {
    return "unhex('" + HexFormat.of().formatHex(bytes) + "')";
  }

  private static String interval(CalendarInterval value) {
    return String.format(
        Locale.ROOT,
        "(to_months(%d) + to_days(%d) + to_microseconds(%d))",
        value.months(),
        value.days(),
        value.micros());
  }

  private static String list(List<?> values, DataType element) {
    String list =
        values.stream()
            .map(value -> literal(value, element))
            .collect(Collectors.joining(", ", "[", "]"));
    return cast(list, new ArrayType(element));
  }

  private static String map(MapValue value, MapType type) {
    return "map("
        + list(value.keys(), type.key())
        + ", "
        + list(value.values(), type.value())
        + ")";
  }

  private static String structLiteral(List<?> values, StructType type) {
    return struct(
        IntStream.range(0, type.size())
            .mapToObj(index -> literal(values.get(index), type.field(index).type()))
            .toList());
  }
}
