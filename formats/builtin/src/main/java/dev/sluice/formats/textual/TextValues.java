package dev.sluice.formats.textual;

import dev.sluice.api.error.SluiceException;
import dev.sluice.api.internal.text.DatetimePattern;
import dev.sluice.api.internal.text.DatetimeText;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.IntervalParser;
import dev.sluice.api.internal.text.ScalarText;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads single values as Spark's CSV, JSON and XML sources do. Safe for many threads. */
public final class TextValues {
  /** Parsing a decimal takes time by the square of its length. */
  private static final int MAX_DECIMAL_LENGTH = 1000;

  private final ZoneId zone;
  private final Locale locale;
  private final @Nullable DatetimePattern datePattern;
  private final @Nullable DatetimePattern timestampPattern;
  private final @Nullable DatetimePattern ntzPattern;
  private final boolean fallsBack;
  private final boolean prefersNtz;

  public TextValues(Options options, ZoneId sessionZone) {
    zone = options.stated(TextOptions.TIME_ZONE).orElse(sessionZone);
    locale = options.get(TextOptions.LOCALE);
    datePattern = pattern(options, TextOptions.DATE_FORMAT);
    timestampPattern = pattern(options, TextOptions.TIMESTAMP_FORMAT);
    ntzPattern = pattern(options, TextOptions.TIMESTAMP_NTZ_FORMAT);
    fallsBack = options.stated(TextOptions.PARSING_FALLBACK).orElse(false);
    prefersNtz =
        options
            .text("spark.sql.timestampType")
            .filter(name -> name.trim().equalsIgnoreCase("TIMESTAMP_NTZ"))
            .isPresent();
  }

  public ZoneId zone() {
    return zone;
  }

  /** Whether options change how a value of this type is spelled. */
  public boolean isCustom(DataType type) {
    return switch (type.kind()) {
      case DATE -> datePattern != null;
      case TIMESTAMP -> timestampPattern != null;
      case TIMESTAMP_NTZ -> ntzPattern != null;
      case DECIMAL -> !locale.equals(Locale.US);
      default -> false;
    };
  }

  /** The value, or null if the text is not one of this type. */
  public @Nullable Object parse(String text, DataType type) {
    try {
      return switch (type.kind()) {
        case BOOLEAN -> isBoolean(text) ? Boolean.valueOf(text) : null;
        case TINYINT -> Byte.valueOf(text);
        case SMALLINT -> Short.valueOf(text);
        case INT -> Integer.valueOf(text);
        case BIGINT -> Long.valueOf(text);
        case FLOAT -> Float.valueOf(text);
        case DOUBLE -> Double.valueOf(text);
        case DECIMAL -> ScalarText.fit(decimal(text), (DecimalType) type);
        case STRING -> text;
        case BINARY -> text.getBytes(StandardCharsets.UTF_8);
        case DATE -> date(text);
        case TIMESTAMP -> timestamp(text);
        case TIMESTAMP_NTZ -> timestampNtz(text);
        case YEAR_MONTH_INTERVAL -> IntervalParser.yearMonth(text, (YearMonthIntervalType) type);
        case DAY_TIME_INTERVAL -> IntervalParser.dayTime(text, (DayTimeIntervalType) type);
        case CALENDAR_INTERVAL -> IntervalParser.calendar(text);
        case NULL, ARRAY, MAP, STRUCT -> null;
      };
    } catch (NumberFormatException | DateTimeException | ArithmeticException | SluiceException e) {
      return null;
    }
  }

  /** A number in Java's notation, whatever the locale, or null if it does not fit the type. */
  public static @Nullable BigDecimal plainDecimal(String text, DecimalType type) {
    BigDecimal number = ScalarText.parseDecimal(text);
    return number == null ? null : ScalarText.fit(number, type);
  }

  public static boolean isBoolean(String text) {
    return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
  }

  /** Whether inference may call this a date, for which it must fit the pattern exactly. */
  public boolean isDate(String text) {
    boolean hasShape =
        datePattern == null ? IsoDate.PATTERN.matches(text) : datePattern.matches(text);
    return hasShape && parse(text, Primitive.DATE) != null;
  }

  /** The kind of timestamp that inference calls this, which the session's setting has a say in. */
  public Optional<DataType> timestampType(String text) {
    if (prefersNtz && parse(text, Primitive.TIMESTAMP_NTZ) != null) {
      return Optional.of(Primitive.TIMESTAMP_NTZ);
    }
    return isTimestamp(text) ? Optional.of(Primitive.TIMESTAMP) : Optional.empty();
  }

  public boolean isTimestamp(String text) {
    return timestampPattern == null
        ? DatetimeText.parseTimestamp(text, zone) != null
        : timestampPattern.matches(text) && parse(text, Primitive.TIMESTAMP) != null;
  }

  /** A number in the locale's notation. Throws {@link NumberFormatException} for other text. */
  public BigDecimal decimal(String text) {
    if (text.length() > MAX_DECIMAL_LENGTH) {
      throw new NumberFormatException("too long");
    }
    if (locale.equals(Locale.US)) {
      return new BigDecimal(text.replace(",", ""));
    }
    DecimalFormat format = new DecimalFormat("", DecimalFormatSymbols.getInstance(locale));
    format.setParseBigDecimal(true);
    ParsePosition position = new ParsePosition(0);
    if (format.parse(text, position) instanceof BigDecimal number
        && position.getIndex() == text.length()) {
      return number;
    }
    throw new NumberFormatException(text);
  }

  private @Nullable Integer date(String text) {
    if (datePattern != null && (!fallsBack || datePattern.matches(text))) {
      return datePattern.parseDate(text);
    }
    return DatetimeText.parseDate(withoutGmt(text));
  }

  private @Nullable Long timestamp(String text) {
    if (timestampPattern != null && (!fallsBack || timestampPattern.matches(text))) {
      return timestampPattern.parseTimestamp(text, zone);
    }
    Long micros = DatetimeText.parseTimestamp(text, zone);
    return micros == null ? DatetimeText.parseTimestamp(withoutGmt(text), zone) : micros;
  }

  /** Unlike CAST, the sources do not take an instant for a wall-clock time. */
  private @Nullable Long timestampNtz(String text) {
    if (ntzPattern != null) {
      return ntzPattern.statesZone(text) ? null : ntzPattern.parseTimestampNtz(text);
    }
    DatetimeText.Parts parts = DatetimeText.parts(text);
    return parts == null || parts.zone() != null || parts.date() == null
        ? null
        : Epoch.micros(parts.date().atTime(parts.time()));
  }

  /** Early versions of Spark wrote {@code 2000-01-01T00:00GMT+01:00}. */
  private static String withoutGmt(String text) {
    return text.replace("GMT", "");
  }

  private static @Nullable DatetimePattern pattern(Options options, Option<String> option) {
    return options
        .stated(option)
        .map(text -> DatetimePattern.forParsing(text, options.get(TextOptions.LOCALE)))
        .orElse(null);
  }

  /** Compiled on first use, since only inference needs it. */
  private static final class IsoDate {
    static final DatetimePattern PATTERN = DatetimePattern.forParsing("yyyy-MM-dd");
  }
}
