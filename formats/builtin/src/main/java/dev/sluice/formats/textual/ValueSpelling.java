package dev.sluice.formats.textual;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.DatetimePattern;
import dev.sluice.api.internal.text.ValueText;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import java.time.DateTimeException;
import java.time.ZoneId;

/** Spells single values as Spark's CSV, JSON and XML sources do. Safe for many threads. */
public final class ValueSpelling {
  private final ZoneId zone;
  private final DatetimePattern date;
  private final DatetimePattern timestamp;
  private final DatetimePattern timestampNtz;

  public ValueSpelling(Options options, ZoneId sessionZone) {
    zone = options.stated(TextOptions.TIME_ZONE).orElse(sessionZone);
    date = pattern(options, TextOptions.DATE_FORMAT, "yyyy-MM-dd");
    timestamp =
        pattern(options, TextOptions.TIMESTAMP_FORMAT, "yyyy-MM-dd'T'HH:mm:ss[.SSS][XXXXX]");
    timestampNtz =
        pattern(options, TextOptions.TIMESTAMP_NTZ_FORMAT, "yyyy-MM-dd'T'HH:mm:ss[.SSS]");
  }

  public ZoneId zone() {
    return zone;
  }

  public String of(Object value, DataType type) {
    try {
      return switch (type.kind()) {
        case DATE -> date.formatDate((Integer) value);
        case TIMESTAMP -> timestamp.formatTimestamp((Long) value, zone);
        case TIMESTAMP_NTZ -> timestampNtz.formatTimestampNtz((Long) value);
        default -> ValueText.legacyCast(value, type, zone);
      };
    } catch (DateTimeException e) {
      throw Condition.INVALID_DATETIME_PATTERN
          .error("The stated pattern cannot spell a %s. %s.", type.sql(), e.getMessage())
          .causedBy(e);
    }
  }

  private static DatetimePattern pattern(Options options, Option<String> option, String usual) {
    return DatetimePattern.forFormatting(
        options.stated(option).orElse(usual), options.get(TextOptions.LOCALE));
  }
}
