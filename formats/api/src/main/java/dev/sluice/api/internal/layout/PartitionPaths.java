package dev.sluice.api.internal.layout;

import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The {@code name=value} folders of partitions, escaped as Hive and Spark do. */
public final class PartitionPaths {
  /** The folder value that stands for NULL. */
  public static final String NULL_VALUE = "__HIVE_DEFAULT_PARTITION__";

  private static final String ESCAPED = "\"#%'*/:=?\\\u007F{[]^";
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  /** One level of a partition's path. The value is text, as {@code CAST(.. AS STRING)} gives it. */
  public record Level(String column, @Nullable String value) {}

  private PartitionPaths() {}

  public static String folderName(String column, @Nullable String value) {
    // Spark gives '' and NULL one folder. Keeping them apart would make it read other rows than we
    // do.
    return escape(column) + "=" + (value == null || value.isEmpty() ? NULL_VALUE : escape(value));
  }

  /** The path below the table's folder, for as many leading columns as there are values. */
  public static String path(List<String> columns, List<@Nullable String> values) {
    StringJoiner path = new StringJoiner("/");
    for (int level = 0; level < values.size(); level++) {
      path.add(folderName(columns.get(level), values.get(level)));
    }
    return path.toString();
  }

  /** Empty if the name holds no {@code =}. The column or the value may be the empty string. */
  public static Optional<Level> parse(String folderName) {
    int equals = folderName.indexOf('=');
    if (equals < 0) {
      return Optional.empty();
    }
    String value = folderName.substring(equals + 1);
    return Optional.of(
        new Level(
            unescape(folderName.substring(0, equals)),
            value.equals(NULL_VALUE) ? null : unescape(value)));
  }

  public static String escape(String text) {
    StringBuilder escaped = new StringBuilder(text.length());
    for (int index = 0; index < text.length(); index++) {
      char next = text.charAt(index);
      if (next < ' ' || ESCAPED.indexOf(next) >= 0) {
        escaped.append('%').append(HEX.toHexDigits((byte) next));
      } else {
        escaped.append(next);
      }
    }
    return escaped.toString();
  }

  /** A percent sign that two hexadecimal digits do not follow stays as it is. */
  public static String unescape(String text) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    StringBuilder plain = new StringBuilder(text.length());
    int index = 0;
    while (index < text.length()) {
      if (isEscape(text, index)) {
        plain.append((char) HexFormat.fromHexDigits(text, index + 1, index + 3));
        index += 3;
      } else {
        plain.append(text.charAt(index++));
      }
    }
    return plain.toString();
  }

  private static boolean isEscape(String text, int index) {
    return text.charAt(index) == '%'
        && index + 2 < text.length()
        && HexFormat.isHexDigit(text.charAt(index + 1))
        && HexFormat.isHexDigit(text.charAt(index + 2));
  }
}
