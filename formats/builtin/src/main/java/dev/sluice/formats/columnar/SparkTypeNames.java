package dev.sluice.formats.columnar;

import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The names by which Spark records a type that is not nested in a file's metadata. */
public final class SparkTypeNames {
  private static final Pattern DECIMAL = Pattern.compile("decimal\\((\\d{1,9}), ?(\\d{1,9})\\)");
  private static final Pattern BOUNDED_STRING = Pattern.compile("(var)?char\\(\\d+\\)");
  private static final Map<String, DataType> BY_NAME = byName();

  private SparkTypeNames() {}

  /** The name in a JSON schema. Everywhere else it is {@link DataType#simpleName}. */
  public static String jsonName(DataType type) {
    return switch (type.kind()) {
      case TINYINT -> "byte";
      case SMALLINT -> "short";
      case INT -> "integer";
      case BIGINT -> "long";
      default -> type.simpleName();
    };
  }

  /** The type of either kind of name, or empty if Sluice lacks it. */
  public static Optional<DataType> parse(String name) {
    Matcher decimal = DECIMAL.matcher(name);
    if (decimal.matches()) {
      return Optional.of(
          new DecimalType(Integer.parseInt(decimal.group(1)), Integer.parseInt(decimal.group(2))));
    }
    return BOUNDED_STRING.matcher(name).matches()
        ? Optional.of(Primitive.STRING)
        : Optional.ofNullable(BY_NAME.get(name));
  }

  private static Map<String, DataType> byName() {
    List<DataType> types = new ArrayList<>(List.of(Primitive.values()));
    for (IntervalUnit start : IntervalUnit.values()) {
      for (IntervalUnit end : IntervalUnit.values()) {
        if (start.compareTo(end) <= 0 && start.isYearMonth() == end.isYearMonth()) {
          types.add(
              start.isYearMonth()
                  ? new YearMonthIntervalType(start, end)
                  : new DayTimeIntervalType(start, end));
        }
      }
    }
    Map<String, DataType> byName = new HashMap<>();
    for (DataType type : types) {
      byName.put(type.simpleName(), type);
      byName.put(jsonName(type), type);
    }
    return byName;
  }
}
