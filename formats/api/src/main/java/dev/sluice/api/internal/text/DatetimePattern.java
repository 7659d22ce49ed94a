package dev.sluice.api.internal.text;

import dev.sluice.api.error.Condition;
import dev.sluice.api.error.SluiceException;
import java.text.ParsePosition;
import java.text.SimpleDateFormat;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * One of Spark's datetime patterns, such as {@code yyyy-MM-dd HH:mm}. Compile it once and keep it.
 * The parsers throw {@link DateTimeException} for text that does not fit, and so does a formatter
 * whose pattern asks a wall-clock time for its zone.
 */
public final class DatetimePattern {
  private static final String WEEK_BASED_LETTERS = "YWwuec";
  private static final String REFUSED_LETTERS = "ABnNp";
  private static final String FORMATTING_LETTERS = "EFqQ";
  private static final Pattern TOO_LONG = Pattern.compile("([GMLEQq])\\1{4}|y{7}");
  private static final Pattern QUOTED_OR_FRACTION = Pattern.compile("'[^']*'|S+");
  private static final Pattern QUOTED = Pattern.compile("'[^']*('|$)");
  private static final Pattern QUOTED_OR_YEAR = Pattern.compile("'[^']*'|y");

  private final DateTimeFormatter formatter;

  private DatetimePattern(DateTimeFormatterBuilder builder, Locale locale) {
    this.formatter =
        builder
            .toFormatter(locale)
            .withChronology(IsoChronology.INSTANCE)
            .withResolverStyle(ResolverStyle.STRICT);
  }

  public static DatetimePattern forFormatting(String pattern) {
    return forFormatting(pattern, Locale.US);
  }

  public static DatetimePattern forFormatting(String pattern, Locale locale) {
    check(pattern, REFUSED_LETTERS);
    try {
      return new DatetimePattern(newBuilder().appendPattern(withSignedYears(pattern)), locale);
    } catch (IllegalArgumentException e) {
      throw unrecognized(pattern, String.valueOf(e.getMessage()));
    }
  }

  public static DatetimePattern forParsing(String pattern) {
    return forParsing(pattern, Locale.US);
  }

  public static DatetimePattern forParsing(String pattern, Locale locale) {
    check(pattern, REFUSED_LETTERS + FORMATTING_LETTERS);
    try {
      return new DatetimePattern(withShortFractions(withSignedYears(pattern)), locale);
    } catch (IllegalArgumentException e) {
      throw unrecognized(pattern, String.valueOf(e.getMessage()));
    }
  }

  public String formatDate(int days) {
    return formatter.format(Epoch.date(days));
  }

  public String formatTimestamp(long micros, ZoneId zone) {
    return formatter.format(Epoch.instant(micros).atZone(zone));
  }

  public String formatTimestampNtz(long micros) {
    return formatter.format(Epoch.dateTime(micros));
  }

  /** Whether the whole text has the shape of this pattern. Much cheaper than a failed parse. */
  public boolean matches(String text) {
    ParsePosition position = new ParsePosition(0);
    return formatter.parseUnresolved(text, position) != null
        && position.getIndex() == text.length();
  }

  /** Fields that the pattern lacks are those of 1970-01-01. */
  public int parseDate(String text) {
    return Epoch.days(date(formatter.parse(text)));
  }

  /** An instant. Text without a zone is in the given one. */
  public long parseTimestamp(String text, ZoneId zone) {
    TemporalAccessor fields = formatter.parse(text);
    ZoneId actual = Objects.requireNonNullElse(fields.query(TemporalQueries.zone()), zone);
    return Epoch.micros(date(fields).atTime(time(fields)), actual);
  }

  /** A wall-clock time. A zone in the text is ignored; {@link #statesZone} tells of one. */
  public long parseTimestampNtz(String text) {
    TemporalAccessor fields = formatter.parse(text);
    return Epoch.micros(date(fields).atTime(time(fields)));
  }

  public boolean statesZone(String text) {
    return formatter.parse(text).query(TemporalQueries.zone()) != null;
  }

  private static DateTimeFormatterBuilder newBuilder() {
    return new DateTimeFormatterBuilder().parseCaseInsensitive();
  }

  private static void check(String pattern, String refusedLetters) {
    String letters = unquoted(pattern);
    for (int index = 0; index < letters.length(); index++) {
      char letter = letters.charAt(index);
      if (WEEK_BASED_LETTERS.indexOf(letter) >= 0) {
        throw Condition.INCONSISTENT_BEHAVIOR_CROSS_VERSION.error(
            "The datetime pattern '%s' has the week-based letter '%s', which Spark dropped in 3.0."
                + " Use 'y' for the year, or EXTRACT for a week.",
            pattern, letter);
      }
      if (refusedLetters.indexOf(letter) >= 0) {
        throw unrecognized(pattern, "The letter '" + letter + "' is not allowed here");
      }
    }
    Matcher tooLong = TOO_LONG.matcher(letters);
    if (tooLong.find()) {
      throw unrecognized(pattern, "'" + tooLong.group() + "' has too many letters");
    }
  }

  /** Spark names another condition for a pattern that its versions before 3.0 understood. */
  private static SluiceException unrecognized(String pattern, String reason) {
    Condition condition = Condition.INCONSISTENT_BEHAVIOR_CROSS_VERSION;
    try {
      new SimpleDateFormat("", Locale.US).applyPattern(pattern);
    } catch (IllegalArgumentException e) {
      condition = Condition.INVALID_DATETIME_PATTERN;
    }
    return condition.error("'%s' is not a valid datetime pattern. %s.", pattern, reason);
  }

  private static String unquoted(String pattern) {
    return QUOTED.matcher(pattern).replaceAll(" ");
  }

  /** Without an era, Spark's 'y' is the year with a sign, which Java calls 'u'. */
  private static String withSignedYears(String pattern) {
    if (unquoted(pattern).contains("G")) {
      return pattern;
    }
    return QUOTED_OR_YEAR
        .matcher(pattern)
        .replaceAll(part -> part.group().equals("y") ? "u" : "$0");
  }

  /** In parsing, 'SSS' takes up to three digits, where Java wants exactly three. */
  private static DateTimeFormatterBuilder withShortFractions(String pattern) {
    DateTimeFormatterBuilder builder = newBuilder();
    Matcher part = QUOTED_OR_FRACTION.matcher(pattern);
    int done = 0;
    while (part.find()) {
      if (part.group().startsWith("S")) {
        builder.appendPattern(pattern.substring(done, part.start()));
        builder.appendFraction(ChronoField.NANO_OF_SECOND, 1, part.group().length(), false);
        done = part.end();
      }
    }
    return builder.appendPattern(pattern.substring(done));
  }

  private static LocalDate date(TemporalAccessor fields) {
    LocalDate whole = fields.query(TemporalQueries.localDate());
    if (whole != null) {
      return whole;
    }
    int year = field(fields, ChronoField.YEAR, 1970);
    if (!fields.isSupported(ChronoField.DAY_OF_YEAR)) {
      return LocalDate.of(
          year,
          field(fields, ChronoField.MONTH_OF_YEAR, 1),
          field(fields, ChronoField.DAY_OF_MONTH, 1));
    }
    LocalDate date = LocalDate.ofYearDay(year, fields.get(ChronoField.DAY_OF_YEAR));
    for (ChronoField stated : List.of(ChronoField.MONTH_OF_YEAR, ChronoField.DAY_OF_MONTH)) {
      if (field(fields, stated, date.get(stated)) != date.get(stated)) {
        throw new DateTimeException("The day of the year contradicts the month or its day");
      }
    }
    return date;
  }

  private static LocalTime time(TemporalAccessor fields) {
    LocalTime whole = fields.query(TemporalQueries.localTime());
    if (whole != null) {
      return whole;
    }
    int startOfHalfDay = 12 * field(fields, ChronoField.AMPM_OF_DAY, 0);
    return LocalTime.of(
        field(
            fields,
            ChronoField.HOUR_OF_DAY,
            field(fields, ChronoField.HOUR_OF_AMPM, startOfHalfDay)),
        field(fields, ChronoField.MINUTE_OF_HOUR, 0),
        field(fields, ChronoField.SECOND_OF_MINUTE, 0),
        field(fields, ChronoField.NANO_OF_SECOND, 0));
  }

  private static int field(TemporalAccessor fields, ChronoField field, int absent) {
    return fields.isSupported(field) ? fields.get(field) : absent;
  }
}
