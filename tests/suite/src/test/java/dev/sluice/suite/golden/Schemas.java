package dev.sluice.suite.golden;

import dev.sluice.suite.harness.Answer;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares columns with a schema that Spark printed as {@code struct<label:type,...>}. */
final class Schemas {
  private Schemas() {}

  static boolean haveTypes(String schema, List<Answer.Column> columns) {
    return holdsInOrder(schema, columns, column -> "");
  }

  static boolean haveLabelsAndTypes(String schema, List<Answer.Column> columns) {
    return holdsInOrder(schema, columns, column -> "[<,]" + Pattern.quote(column.label()));
  }

  /** Labels are not quoted and may hold any character, so the text is searched, not parsed. */
  private static boolean holdsInOrder(
      String schema, List<Answer.Column> columns, Function<Answer.Column, String> label) {
    int position = 0;
    for (Answer.Column column : columns) {
      String type =
          column.type().equals("STRING")
              ? "(string|(var)?char)"
              : Pattern.quote(column.type().toLowerCase(Locale.ROOT));
      Matcher found =
          Pattern.compile(label.apply(column) + ":" + type + "(?=[,<>( ])").matcher(schema);
      if (!found.find(position)) {
        return false;
      }
      position = found.end();
    }
    return true;
  }
}
