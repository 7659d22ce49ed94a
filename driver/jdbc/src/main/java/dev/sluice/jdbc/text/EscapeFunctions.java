package dev.sluice.jdbc.text;

import static java.util.Map.entry;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The functions of {@code {fn ...}}. Most are Spark's own; the rest are rewritten here. */
public final class EscapeFunctions {
  public static final String NUMERIC =
      "ABS,ACOS,ASIN,ATAN,ATAN2,CEILING,COS,COT,DEGREES,EXP,FLOOR,LOG,LOG10,MOD,PI,POWER,RADIANS,"
          + "RAND,ROUND,SIGN,SIN,SQRT,TAN,TRUNCATE";
  public static final String STRING =
      "ASCII,CHAR,CHAR_LENGTH,CHARACTER_LENGTH,CONCAT,INSERT,LCASE,LEFT,LENGTH,LOCATE,LTRIM,"
          + "OCTET_LENGTH,POSITION,REPEAT,REPLACE,RIGHT,RTRIM,SOUNDEX,SPACE,SUBSTRING,UCASE";
  public static final String SYSTEM = "DATABASE,IFNULL,USER";
  public static final String TIME_DATE =
      "CURDATE,CURRENT_DATE,CURRENT_TIMESTAMP,DAYNAME,DAYOFMONTH,DAYOFWEEK,DAYOFYEAR,EXTRACT,HOUR,"
          + "MINUTE,MONTH,MONTHNAME,NOW,QUARTER,SECOND,TIMESTAMPADD,TIMESTAMPDIFF,WEEK,YEAR";

  private static final Pattern CALL = Pattern.compile("(\\w+)\\s*\\((.*)\\)\\s*", Pattern.DOTALL);

  /**
   * By name and number of arguments. Each template has every argument once and in order, since an
   * argument may hold a {@code ?}.
   */
  private static final Map<String, String> TEMPLATES =
      Map.ofEntries(
          entry("CURDATE/0", "current_date()"),
          entry("DATABASE/0", "current_database()"),
          entry("DAYNAME/1", "date_format(%s, 'EEEE')"),
          entry("LENGTH/1", "length(rtrim(%s))"),
          entry("MONTHNAME/1", "date_format(%s, 'MMMM')"),
          entry("USER/0", "current_user()"),
          entry("WEEK/1", "weekofyear(%s)"));

  private static final Map<String, String> TYPES =
      Map.ofEntries(
          entry("BIT", "BOOLEAN"),
          entry("CHAR", "STRING"),
          entry("DECIMAL", "DECIMAL(38,18)"),
          entry("FLOAT", "DOUBLE"),
          entry("LONGVARBINARY", "BINARY"),
          entry("LONGVARCHAR", "STRING"),
          entry("NCHAR", "STRING"),
          entry("NUMERIC", "DECIMAL(38,18)"),
          entry("NVARCHAR", "STRING"),
          entry("TYPE_DATE", "DATE"),
          entry("TYPE_TIMESTAMP", "TIMESTAMP"),
          entry("VARBINARY", "BINARY"),
          entry("VARCHAR", "STRING"),
          entry("WCHAR", "STRING"),
          entry("WVARCHAR", "STRING"));

  private EscapeFunctions() {}

  static String rewrite(String call) {
    Matcher parts = CALL.matcher(call);
    if (!parts.matches()) {
      return call;
    }
    String name = parts.group(1).toUpperCase(Locale.ROOT);
    List<String> arguments = splitArguments(parts.group(2));
    String signature = name + "/" + arguments.size();
    switch (signature) {
      case "CONVERT/2":
        String type = withoutPrefix(arguments.get(1), "SQL_");
        return "CAST(" + arguments.get(0) + " AS " + TYPES.getOrDefault(type, type) + ")";
      case "TIMESTAMPADD/3":
      case "TIMESTAMPDIFF/3":
        arguments.set(0, withoutPrefix(arguments.get(0), "SQL_TSI_"));
        return name + "(" + String.join(",", arguments) + ")";
      case "INSERT/4":
        return unlessReordered(call, "overlay(%1$s, %4$s, %2$s, %3$s)", arguments);
      case "TRUNCATE/2":
        return unlessReordered(
            call, "if((%1$s) < 0, ceil(%1$s, %2$s), floor(%1$s, %2$s))", arguments);
      default:
        String template = TEMPLATES.get(signature);
        return template == null ? call : String.format(template, arguments.toArray());
    }
  }

  /** A template that moves or repeats arguments would bind markers to the wrong values. */
  private static String unlessReordered(String call, String template, List<String> arguments) {
    return SqlScanner.countMarkers(call) > 0 ? call : String.format(template, arguments.toArray());
  }

  private static String withoutPrefix(String word, String prefix) {
    String upper = word.strip().toUpperCase(Locale.ROOT);
    return upper.startsWith(prefix) ? upper.substring(prefix.length()) : upper;
  }

  private static List<String> splitArguments(String text) {
    List<String> arguments = new ArrayList<>();
    int depth = 0;
    int start = 0;
    for (int at = 0; at < text.length(); at = SqlScanner.tokenEnd(text, at)) {
      char character = text.charAt(at);
      if (character == '(') {
        depth++;
      } else if (character == ')') {
        depth--;
      } else if (character == ',' && depth == 0) {
        arguments.add(text.substring(start, at));
        start = at + 1;
      }
    }
    if (!text.isBlank()) {
      arguments.add(text.substring(start));
    }
    return arguments;
  }
}
