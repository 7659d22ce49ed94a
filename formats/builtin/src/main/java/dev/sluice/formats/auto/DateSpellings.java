package dev.sluice.formats.auto;

import dev.sluice.api.internal.text.DatetimeText;
import java.time.Month;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Dates as people write them, each with an optional time: 31.01.2024, 1/31/2024, 31 Jan 2024. */
final class DateSpellings {
  /** The length of a plain date. A longer plain spelling has a time. */
  static final int DATE_LENGTH = "yyyy-mm-dd".length();

  private static final String TIME =
      "(?:(?:T|,? +)(?<hour>\\d\\d?):(?<minute>\\d\\d)(?<second>:\\d\\d(?:\\.\\d{1,9})?)?["
          + " \\u202f]?(?<half>[ap]m)? ?(?<zone>Z|UTC|GMT|[-+]\\d\\d(?::?\\d\\d)?)?)?";
  private static final Pattern YEAR_FIRST =
      pattern("(?<year>\\d{4})([-/.])(?<month>\\d\\d?)\\2(?<day>\\d\\d?)");
  private static final Pattern DAY_FIRST =
      pattern("(?<day>\\d\\d?)([-/.])(?<month>\\d\\d?)\\2(?<year>\\d{4})");
  private static final Pattern MONTH_FIRST =
      pattern("(?<month>\\d\\d?)([-/.])(?<day>\\d\\d?)\\2(?<year>\\d{4})");
  private static final Pattern DAY_AND_NAME =
      pattern(
          "(?:[a-z]{3,9}, )?(?<day>\\d\\d?)(?:\\.|st|nd|rd|th)?[-/ ](?<month>[a-z]{3,9})\\.?,?[-/"
              + " ](?<year>\\d{4})");
  private static final Pattern NAME_AND_DAY =
      pattern(
          "(?:[a-z]{3,9}, )?(?<month>[a-z]{3,9})\\.? (?<day>\\d\\d?)(?:st|nd|rd|th)?,?"
              + " (?<year>\\d{4})");
  private static final int HOURS_PER_HALF_DAY = 12;

  private DateSpellings() {}

  /** The date or timestamp as CAST reads it, or null. It is the very same object if it is that. */
  static @Nullable String respell(String text, Spelling order) {

    for (Pattern pattern :
        List.of(
            YEAR_FIRST,
            order == Spelling.DAY_FIRST ? DAY_FIRST : MONTH_FIRST,
            DAY_AND_NAME,
            NAME_AND_DAY)) {
      Matcher date = pattern.matcher(text);
      if (date.matches()) {
        String plain =
            date.group("year")
                + "-"
                + twoDigits(month(date.group("month")))
                + "-"
                + twoDigits(Integer.parseInt(date.group("day")))
                + time(date);
        if (DatetimeText.parts(plain) == null) {
          return null;
        }
        return plain.equals(text.replace('T', ' ')) ? text : plain;
      }
    }
    return null;
  }

  private static Pattern pattern(String date) {
    return Pattern.compile(date + TIME, Pattern.CASE_INSENSITIVE);
  }

  /** The number of a month, from its number or the start of its English name, or 0. */
  private static int month(String text) {
    if (Character.isDigit(text.charAt(0))) {
      return Integer.parseInt(text);
    }
    String start = text.toUpperCase(Locale.ROOT);
    return Stream.of(Month.values())
        .filter(month -> month.name().startsWith(start))
        .mapToInt(Month::getValue)
        .findFirst()
        .orElse(0);
  }

  private static String time(Matcher date) {
    if (date.group("hour") == null) {
      return "";
    }
    int hour = Integer.parseInt(date.group("hour"));
    String half = date.group("half");
    if (half != null && hour <= HOURS_PER_HALF_DAY) {
      hour = hour % HOURS_PER_HALF_DAY + (half.equalsIgnoreCase("pm") ? HOURS_PER_HALF_DAY : 0);
    }
    return " "
        + twoDigits(hour)
        + ":"
        + date.group("minute")
        + Objects.requireNonNullElse(date.group("second"), ":00")
        + Objects.requireNonNullElse(date.group("zone"), "").toUpperCase(Locale.ROOT);
  }

  private static String twoDigits(int value) {
    return value < 10 ? "0" + value : Integer.toString(value);
  }
}
