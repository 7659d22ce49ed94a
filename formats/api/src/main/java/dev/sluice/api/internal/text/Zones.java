package dev.sluice.api.internal.text;

import dev.sluice.api.error.Condition;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The names of time zones that Spark accepts: regions, short names and offsets. */
public final class Zones {
  private static final Pattern ONE_DIGIT_HOUR = Pattern.compile("([+-])(\\d):");
  private static final Pattern ONE_DIGIT_MINUTE = Pattern.compile("([+-]\\d\\d):(\\d)$");

  private Zones() {}

  /** The zone of this name, or the error INVALID_TIMEZONE. */
  public static ZoneId parse(String name) {
    ZoneId zone = find(name);
    if (zone == null) {
      throw Condition.INVALID_TIMEZONE.error(
          "'%s' is not a time zone. Give a region such as 'Europe/Paris', or an offset from -18:00"
              + " to +18:00.",
          name);
    }
    return zone;
  }

  /** The zone of this name, or null. */
  public static @Nullable ZoneId find(String name) {
    if (name.equals("Z")) {
      return ZoneOffset.UTC;
    }
    String padded = ONE_DIGIT_HOUR.matcher(name).replaceFirst("$10$2:");
    padded = ONE_DIGIT_MINUTE.matcher(padded).replaceFirst("$1:0$2");
    try {
      return ZoneId.of(padded, ZoneId.SHORT_IDS);
    } catch (DateTimeException e) {
      return null;
    }
  }
}
