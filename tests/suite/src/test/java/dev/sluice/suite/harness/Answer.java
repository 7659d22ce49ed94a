package dev.sluice.suite.harness;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What an engine made of one statement. */
public sealed interface Answer {
  /** The statement succeeded and has no result set. */
  record Done() implements Answer {
    @Override
    public String toString() {
      return "no result set";
    }
  }

  /** A result set. Cells are as Spark's SQL shell prints them, and null for NULL. */
  record Rows(List<Column> columns, List<List<@Nullable String>> rows) implements Answer {
    private static final int ROWS_SHOWN = 8;

    public List<String> types() {
      return columns.stream().map(Column::type).toList();
    }

    /** The cells of one column. */
    public List<@Nullable String> column(int index) {
      return rows.stream().map(row -> row.get(index)).toList();
    }

    @Override
    public String toString() {
      return columns
          + rows.stream().limit(ROWS_SHOWN).map(row -> "\n  " + row).collect(joining())
          + (rows.size() > ROWS_SHOWN ? "\n  ... " + rows.size() + " rows" : "");
    }
  }

  /** An error. The condition has no sub-condition, and is {@link #UNNAMED} if there is none. */
  record Failure(String condition, String message) implements Answer {
    public static final String UNNAMED = "error";

    private static final Pattern CONDITION = Pattern.compile("\\[([A-Z][A-Z0-9_]+)[\\].]");

    /** Finds the condition in brackets in a message. */
    public static Failure of(String message) {
      Matcher condition = CONDITION.matcher(message);
      return new Failure(condition.find() ? condition.group(1) : UNNAMED, message);
    }

    /** Whether it reports a fault of the engine, and not of the statement. */
    public boolean isInternal() {
      return condition.equals("INTERNAL_ERROR") || condition.equals(UNNAMED);
    }

    @Override
    public String toString() {
      return message.strip().lines().findFirst().orElse(condition);
    }
  }

  /**
   * A column of a result.
   *
   * @param type as scripts name it: without parameters, but for DECIMAL
   */
  record Column(String label, String type) {
    /** Shortens a type's name in Spark's SQL, or in JDBC, to its name in scripts. */
    public static Column of(String label, String fullType) {
      String upper = fullType.toUpperCase(Locale.ROOT);
      String name = upper.startsWith("DECIMAL") ? upper : upper.replaceAll("(?s)[<( ].*", "");
      return new Column(
          label,
          switch (name) {
            case "INTEGER" -> "INT";
            case "VARCHAR", "CHAR" -> "STRING";
            case "VARBINARY" -> "BINARY";
            default -> name;
          });
    }

    @Override
    public String toString() {
      return label + " " + type;
    }
  }
}
