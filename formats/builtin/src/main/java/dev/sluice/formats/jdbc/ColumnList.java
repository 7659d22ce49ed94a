package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.BoundedStringType;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Field;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.StructType;
import dev.sluice.formats.columnar.SparkTypeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Options that list columns with types that are not nested: {@code id DECIMAL(9, 2), n INT}. */
final class ColumnList {
  private static final Pattern COLUMN =
      Pattern.compile(
          "\\G\\s*(?:`((?:[^`]|``)+)`|([^\\s`,:]+))[\\s:]+(\\w+)\\s*(\\([\\d\\s,]+\\))?\\s*(?:,|$)");

  private ColumnList() {}

  static Option<StructType> option(String name) {
    return Option.of(name, "a list of names and types", ColumnList::parse);
  }

  /** The columns, with the types that the list gives some of them. */
  static StructType override(StructType columns, Option<StructType> list, Options options) {
    List<Field> fields = new ArrayList<>(columns.fields());
    for (Field stated : options.stated(list).map(StructType::fields).orElse(List.of())) {
      int index = columns.indexOf(stated.name());
      if (index < 0) {
        throw Condition.INVALID_OPTION_VALUE.error(
            "The option `%s` names %s, which is none of the columns %s.",
            list.name(), Names.quote(stated.name()), columns.names());
      }
      fields.set(index, fields.get(index).withType(stated.type()));
    }
    return new StructType(fields);
  }

  private static StructType parse(String text) {
    List<Field> fields = new ArrayList<>();
    Matcher column = COLUMN.matcher(text);
    int end = 0;
    while (column.find()) {
      String name = column.group(1) == null ? column.group(2) : column.group(1).replace("``", "`");
      String sizes = Objects.requireNonNullElse(column.group(4), "").replaceAll("[\\s()]", "");
      fields.add(new Field(name, type(Names.fold(column.group(3)), sizes)));
      end = column.end();
    }
    if (end < text.strip().length()) {
      throw new IllegalArgumentException(text);
    }
    return new StructType(fields);
  }

  private static DataType type(String name, String sizes) {
    return switch (name) {
      case "char" -> new BoundedStringType(BoundedStringType.Style.CHAR, Integer.parseInt(sizes));
      case "varchar" ->
          new BoundedStringType(BoundedStringType.Style.VARCHAR, Integer.parseInt(sizes));
      case "decimal", "dec", "numeric" -> {
        String[] parts = (sizes.isEmpty() ? "10" : sizes).split(",", 2);
        yield new DecimalType(
            Integer.parseInt(parts[0]), parts.length > 1 ? Integer.parseInt(parts[1]) : 0);
      }
      case "real" -> Primitive.FLOAT;
      case "timestamp_ltz" -> Primitive.TIMESTAMP;
      default ->
          SparkTypeNames.parse(name + sizes).orElseThrow(() -> new IllegalArgumentException(name));
    };
  }
}
