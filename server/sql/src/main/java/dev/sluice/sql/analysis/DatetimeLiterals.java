package dev.sluice.sql.analysis;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.DatetimeText;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.Zones;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.parser.Dialect;
import dev.sluice.sql.plan.Literal;
import dev.sluice.sql.syntax.Expression;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Optional;

/** The values of literals of dates, timestamps and intervals. */
final class DatetimeLiterals {
  private DatetimeLiterals() {}

  static Literal of(Expression.DatetimeConstant constant, SqlSettings settings) {
    DataType type =
        switch (constant.typeName()) {
          case "DATE" -> Primitive.DATE;
          case "TIMESTAMP_NTZ" -> Primitive.TIMESTAMP_NTZ;
          case "TIMESTAMP_LTZ" -> Primitive.TIMESTAMP;
          default ->
              statesZone(constant.text())
                  ? Primitive.TIMESTAMP
                  : settings.all().get(Dialect.TIMESTAMP_TYPE).type();
        };
    Object value =
        special(constant.text(), type, settings)
            .orElseGet(() -> parse(constant, type, settings.zone()));
    return new Literal(value, type);
  }

  static Literal of(Expression.IntervalConstant constant, SqlSettings settings) {
    if (settings.all().get(Dialect.LEGACY_INTERVALS)) {
      return new Literal(constant.legacy(), Primitive.CALENDAR_INTERVAL);
    }
    return constant
        .ansi()
        .orElseThrow(
            () ->
                Condition.INVALID_INTERVAL_FORMAT.error(
                    "An interval cannot mix years or months with smaller units. Use"
                        + " make_interval."));
  }

  private static Object parse(Expression.DatetimeConstant constant, DataType type, ZoneId zone) {
    Object value =
        switch (type.kind()) {
          case DATE -> DatetimeText.parseDate(constant.text());
          case TIMESTAMP -> DatetimeText.parseTimestamp(constant.text(), zone);
          default ->
              statesZone(constant.text()) ? null : DatetimeText.parseTimestampNtz(constant.text());
        };
    if (value == null) {
      throw Condition.INVALID_TYPED_LITERAL.error(
          "'%s' is not a valid %s.", constant.text(), constant.typeName());
    }
    return value;
  }

  private static boolean statesZone(String text) {
    DatetimeText.Parts parts = DatetimeText.parts(text);
    return parts != null && parts.zone() != null;
  }

  /** The words that stand for a time, in a literal and in the cast of a constant. */
  static Optional<Object> special(String text, DataType type, SqlSettings settings) {
    ZonedDateTime now = settings.now().atZone(settings.zone());
    ZonedDateTime today = now.toLocalDate().atStartOfDay(settings.zone());
    // Spark lets a zone follow any word but "now", and ignores it.
    String[] words = text.strip().split("\\s+", 2);
    if (words.length > 1 && (words[0].equalsIgnoreCase("now") || Zones.find(words[1]) == null)) {
      return Optional.empty();
    }
    ZonedDateTime time =
        switch (Names.fold(words[0])) {
          case "epoch" -> Instant.EPOCH.atZone(ZoneOffset.UTC);
          case "now" -> now;
          case "today" -> today;
          case "tomorrow" -> today.plusDays(1);
          case "yesterday" -> today.minusDays(1);
          default -> null;
        };
    return Optional.ofNullable(time).map(known -> value(known, type));
  }

  private static Object value(ZonedDateTime time, DataType type) {
    if (type == Primitive.DATE) {
      return Epoch.days(time.toLocalDate());
    }
    return type == Primitive.TIMESTAMP
        ? Epoch.micros(time.toInstant())
        : Epoch.micros(time.toLocalDateTime());
  }
}
