package dev.sluice.jdbc;

import dev.sluice.jdbc.protocol.SqlErrors;
import dev.sluice.jdbc.text.Quoting;
import dev.sluice.jdbc.text.SqlScanner;
import java.sql.SQLException;
import java.util.Map;
import java.util.Properties;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Pieces of SQL for the reader and the writer, in which a caller's text cannot become anything
 * else.
 */
final class Clauses {
  private static final Pattern NAME_PART = Pattern.compile("`((?:[^`]++|``)++)`|([^.`]++)");

  private Clauses() {}

  /** Quotes each part of a name such as {@code sales.orders} or {@code sales.`a.b`}. */
  static String tableName(String name) throws SQLException {
    StringJoiner quoted = new StringJoiner(".");
    Matcher part = NAME_PART.matcher(name);
    for (int at = 0; part.region(at, name.length()).lookingAt(); at = part.end() + 1) {
      quoted.add(part.group(1) == null ? Quoting.identifier(part.group(2)) : part.group());
      if (part.end() == name.length()) {
        return quoted.toString();
      }
      if (name.charAt(part.end()) != '.') {
        break;
      }
    }
    throw SqlErrors.invalidArgument(
        "'" + name + "' is not the name of a table. Back-quote a part that holds a dot.");
  }

  /** The keyword and the options in brackets, or nothing if there are none. */
  static String options(String keyword, Map<String, String> options) {
    if (options.isEmpty()) {
      return "";
    }
    return options.entrySet().stream()
        .map(option -> Quoting.string(option.getKey()) + " = " + Quoting.string(option.getValue()))
        .collect(Collectors.joining(", ", keyword + " (", ")"));
  }

  /** The columns in brackets, once it is certain that they stay inside them. */
  static String schema(String columns) throws SQLException {
    String bracketed = "(" + columns + "\n)";
    int depth = 0;
    for (int at = 0; at < bracketed.length(); at = SqlScanner.tokenEnd(bracketed, at)) {
      if (bracketed.charAt(at) == '(') {
        depth++;
      } else if (bracketed.charAt(at) == ')' && --depth == 0) {
        if (at == bracketed.length() - 1) {
          return bracketed;
        }
        break;
      }
    }
    throw SqlErrors.invalidArgument("The schema's brackets or quotes do not match: " + columns);
  }

  static Map<String, String> toMap(Properties properties) {
    return properties.stringPropertyNames().stream()
        .collect(Collectors.toMap(key -> key, properties::getProperty));
  }
}
