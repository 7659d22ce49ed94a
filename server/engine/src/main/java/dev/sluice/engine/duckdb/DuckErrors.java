package dev.sluice.engine.duckdb;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says a failure of DuckDB's in Spark's conditions and our own words. */
final class DuckErrors {
  private static final Logger LOG = LoggerFactory.getLogger(DuckErrors.class);
  private static final String SILENCE =
      " Set spark.sql.ansi.enabled to false, or use the try_ function, to go on without an error.";

  /** Ours, raised by {@code error()} or a Java function. */
  private static final Pattern RAISED =
      Pattern.compile(
          "Invalid Input Error: \\[([A-Z_0-9]+)] (.*?)(?:\\n\\nLINE \\d.*)?", Pattern.DOTALL);

  /**
   * Ours, raised by a cast that fails, which unlike {@code error()} does not hinder the optimizer.
   */
  private static final Pattern RAISED_BY_CAST =
      Pattern.compile(
          "Conversion Error: Could not convert string '\\[\\[([A-Z_0-9]+)]] (.*?)' to BOOL(?:\\z|"
              + " when casting|\\n"
              + "\\n"
              + "LINE \\d).*",
          Pattern.DOTALL);

  private static final Map<String, String> TYPES =
      Map.of(
          "INT8",
          "TINYINT",
          "INT16",
          "SMALLINT",
          "INT32",
          "INT",
          "INT64",
          "BIGINT",
          "INT128",
          "BIGINT",
          "BOOL",
          "BOOLEAN");

  /**
   * The first that matches counts. Each {@code {n}} is a group, with a type put in Spark's words.
   */
  private static final List<Rule> RULES =
      List.of(
          rule("INTERRUPT Error", Condition.OPERATION_CANCELED, "The statement was cancelled."),
          rule(
              "Out of Memory Error|Invalid Error: std::bad_alloc|Invalid Input Error:"
                  + " java.lang.OutOfMemoryError",
              Condition.OUT_OF_MEMORY,
              "The statement needs more memory than is free. Run fewer statements at once, or start"
                  + " with a larger --memory."),
          rule(
              "Out of Range Error: Overflow in \\w+ of (INT8|INT16) \\((.*?)\\)",
              Condition.BINARY_ARITHMETIC_OVERFLOW,
              "{2} overflows {1}." + SILENCE),
          rule(
              "Out of Range Error: Overflow in \\w+ of DECIMAL",
              Condition.NUMERIC_VALUE_OUT_OF_RANGE,
              "A result has more digits than its DECIMAL type holds." + SILENCE),
          rule(
              "Out of Range Error: Overflow in \\w+ of (INT\\d+) \\((.*?)\\)",
              Condition.ARITHMETIC_OVERFLOW,
              "{2} overflows {1}." + SILENCE),
          rule(
              "(?:Conversion|Out of Range|Invalid Input) Error: [^'\"]*(?:[Oo]verflow in"
                  + " timestamp|Timestamp microseconds out of range)",
              Condition.DATETIME_OVERFLOW,
              "A timestamp is out of the range of its type."),
          rule(
              "(?:Out of Range|Invalid Input) Error: [^'\"]*[Oo]verflow",
              Condition.ARITHMETIC_OVERFLOW,
              "A result overflows its type." + SILENCE),
          rule(
              "Conversion Error: Type INT128 with value (\\S+) can't be cast",
              Condition.ARITHMETIC_OVERFLOW,
              "The result {1} overflows its type." + SILENCE),
          rule(
              "Conversion Error: Type \\w+ with value (\\S+) can't be cast because .*? type (\\w+)",
              Condition.CAST_OVERFLOW,
              "The value {1} does not fit into {2}." + SILENCE),
          rule(
              "Conversion Error: Failed to cast decimal value (\\S+) to type (\\w+)",
              Condition.CAST_OVERFLOW,
              "The value {1} does not fit into {2}." + SILENCE),
          rule(
              "Conversion Error: (?:Casting value \"|Could not cast value )([^\" ]+)\"? to (?:type"
                  + " )?(DECIMAL\\(\\d+,\\d+\\))",
              Condition.NUMERIC_VALUE_OUT_OF_RANGE,
              "The value {1} does not fit into {2}." + SILENCE),
          rule(
              "Conversion Error: Could not convert string ['\"](.*)['\"] to"
                  + " (\\w+(?:\\(\\d+,\\d+\\))?)",
              Condition.CAST_INVALID_INPUT,
              "The value '{1}' is no {2}." + SILENCE),
          rule(
              "Conversion Error: invalid (date|timestamp) field format: \"(.*)\", expected",
              Condition.CAST_INVALID_INPUT,
              "The value '{2}' is no {1}." + SILENCE),
          rule(
              "Conversion Error: Date out of range: (\\S+)",
              Condition.DATETIME_FIELD_OUT_OF_BOUNDS,
              "There is no date {1}."),
          rule(
              "(?:Conversion|Out of Range) Error: (?:[^'\"]*(?i:date|timestamp|interval)|Type INT32"
                  + " with value \\d+-\\d+-\\d+)",
              Condition.DATETIME_OVERFLOW,
              "A date, time or interval is out of the range of its type."),
          rule(
              "Conversion Error: Failure in decode",
              Condition.INVALID_UTF8_STRING,
              "A binary value that is not valid UTF-8 cannot become a string."),
          rule(
              "Conversion Error",
              Condition.CAST_INVALID_INPUT,
              "A value cannot be converted to the type that is needed." + SILENCE),
          rule(
              "Invalid Input Error: Division by zero in expression \\([^/]*%",
              Condition.REMAINDER_BY_ZERO, "The divisor of a remainder is zero." + SILENCE),
          rule(
              "Invalid Input Error: Division by zero",
              Condition.DIVIDE_BY_ZERO,
              "The divisor is zero." + SILENCE),
          rule(
              "Invalid Input Error: More than one row returned by a subquery",
              Condition.SCALAR_SUBQUERY_TOO_MANY_ROWS,
              "A subquery that stands for a value gave more than one row."),
          rule(
              "Invalid Input Error: Map keys must be unique",
              Condition.DUPLICATED_MAP_KEY,
              "A map was given the same key twice."),
          rule(
              "Invalid Input Error: Map keys can not be NULL",
              Condition.NULL_MAP_KEY,
              "The key of a map cannot be NULL."),
          rule(
              "Invalid Input Error: The map key list does not align",
              Condition.INVALID_PARAMETER_VALUE,
              "A map needs as many values as keys."),
          rule(
              "Out of Range Error: Cannot create a string|Invalid Input Error: (?:Lists larger"
                  + " than|Arrow Appender)",
              Condition.COLLECTION_SIZE_LIMIT_EXCEEDED,
              "A string or an array is larger than a result can hold."),
          rule(
              "Out of Range Error",
              Condition.ARITHMETIC_OVERFLOW,
              "A value is out of the range of its type."),
          rule(
              "\\w+ Error: (?:Max expression depth|Maximum tree depth|Maximum recursion depth)",
              Condition.FAILED_TO_PARSE_TOO_COMPLEX,
              "The statement is nested too deeply. Split it into views or tables."),
          rule(
              "IO Error: .*(?:No space left|Disk quota)",
              Condition.OUT_OF_MEMORY,
              "The statement ran out of memory, and the disk has no room for it to spill."));

  private static final Pattern GROUP = Pattern.compile("\\{(\\d)}");

  private record Rule(Pattern pattern, Condition condition, String text) {}

  private DuckErrors() {}

  private static Rule rule(String pattern, Condition condition, String text) {
    return new Rule(Pattern.compile(pattern, Pattern.DOTALL), condition, text);
  }

  static SluiceException translate(Exception failure) {
    return recognize(failure).orElseGet(() -> unexpected(failure));
  }

  /** Empty unless the failure is one that data or a statement can be expected to cause. */
  static Optional<SluiceException> recognize(Exception failure) {
    String message = message(failure);
    return ours(message).or(() -> byRule(message)).map(error -> error.causedBy(failure));
  }

  static SluiceException unexpected(Exception failure) {
    LOG.error("DuckDB failed a statement: {}", message(failure).lines().findFirst().orElse(""));
    if (message(failure).startsWith("Not implemented Error")) {
      return Condition.UNSUPPORTED_FEATURE
          .error(
              "The query engine cannot run a query of this shape. The server's log has the"
                  + " details.")
          .causedBy(failure);
    }
    return Condition.INTERNAL_ERROR
        .error(
            "The query engine failed on this statement, which is a fault of Sluice's. The server's"
                + " log has the details.")
        .causedBy(failure);
  }

  static String message(Exception failure) {
    return String.valueOf(failure.getMessage());
  }

  private static Optional<SluiceException> ours(String message) {
    Matcher match = (message.startsWith("Conversion") ? RAISED_BY_CAST : RAISED).matcher(message);
    if (!match.matches()) {
      return Optional.empty();
    }
    return Stream.of(Condition.values())
        .filter(condition -> condition.name().equals(match.group(1)))
        .findFirst()
        .map(condition -> new SluiceException(condition, match.group(2)));
  }

  private static Optional<SluiceException> byRule(String message) {
    for (Rule rule : RULES) {
      Matcher match = rule.pattern().matcher(message);
      if (match.lookingAt()) {
        String text =
            GROUP
                .matcher(rule.text())
                .replaceAll(
                    group -> {
                      String value = match.group(Integer.parseInt(group.group(1)));
                      return Matcher.quoteReplacement(TYPES.getOrDefault(value, value));
                    });
        return Optional.of(new SluiceException(rule.condition(), text));
      }
    }
    return Optional.empty();
  }
}
