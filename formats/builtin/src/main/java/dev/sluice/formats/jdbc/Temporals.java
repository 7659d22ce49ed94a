package dev.sluice.formats.jdbc;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import dev.sluice.formats.columnar.HybridCalendar;
import java.sql.Date;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.Temporal;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.TimeZone;
import org.jspecify.annotations.Nullable;

/**
 * Moves dates and timestamps through a driver without the JVM's zone touching them. A timestamp
 * that has no zone in the database is a reading of the clock in the session's zone.
 */
final class Temporals {
  private static final long MILLIS_PER_DAY = 86_400_000;

  /** What stands for PostgreSQL's infinities, as in Spark. */
  private static final LocalDateTime EARLIEST = LocalDateTime.of(1, 1, 1, 0, 0);

  private static final LocalDateTime LATEST =
      LocalDateTime.of(9999, 12, 31, 23, 59, 59, 999_000_000);

  private final ZoneId zone;

  /** Not every driver takes {@code java.time}, and the older way skips ten days of 1582. */
  private final boolean usesJavaTime;

  private final Calendar utc = new GregorianCalendar(TimeZone.getTimeZone("UTC"), Locale.ROOT);

  Temporals(Database database) {
    this.zone = database.zone();
    this.usesJavaTime = database.dialect() == Dialect.POSTGRESQL;
  }

  /** Reads a DATE, TIMESTAMP or TIMESTAMP_NTZ. */
  @Nullable Object read(ResultSet row, int index, RemoteColumn column, DataType type)
      throws SQLException {
    LocalDateTime stored =
        usesJavaTime ? readJavaTime(row, index, column) : readLegacy(row, index, column);
    if (stored == null) {
      return null;
    }
    if (type == Primitive.TIMESTAMP) {
      return Epoch.micros(column.hasZone() ? stored : shift(stored, zone, ZoneOffset.UTC));
    }
    LocalDateTime clock = column.hasZone() ? shift(stored, ZoneOffset.UTC, zone) : stored;
    return type == Primitive.DATE
        ? (Object) Math.toIntExact(clock.toLocalDate().toEpochDay())
        : (Object) Epoch.micros(clock);
  }

  void bind(
      PreparedStatement statement, int index, RemoteColumn column, DataType type, Object value)
      throws SQLException {
    Temporal stored = toJavaTime(column, type, value);
    if (usesJavaTime || stored instanceof OffsetDateTime) {
      statement.setObject(index, stored);
    } else if (stored instanceof LocalDateTime clock) {
      long micros = HybridCalendar.fromGregorianMicros(Epoch.micros(clock), ZoneOffset.UTC);
      statement.setTimestamp(index, Timestamp.from(Epoch.instant(micros)), utc);
    } else {
      long days = HybridCalendar.fromGregorianDays((Integer) value);
      statement.setDate(index, new Date(days * MILLIS_PER_DAY), utc);
    }
  }

  Temporal toJavaTime(RemoteColumn column, DataType type, Object value) {
    if (type == Primitive.DATE) {
      return LocalDate.ofEpochDay((Integer) value);
    }
    LocalDateTime time = Epoch.dateTime((Long) value);
    if (type == Primitive.TIMESTAMP) {
      return column.hasZone() ? time.atOffset(ZoneOffset.UTC) : shift(time, ZoneOffset.UTC, zone);
    }
    return column.hasZone() ? time.atZone(zone).toOffsetDateTime() : time;
  }

  /** The stored reading of the clock, which is in UTC where the column has a zone. */
  private @Nullable LocalDateTime readJavaTime(ResultSet row, int index, RemoteColumn column)
      throws SQLException {
    String text = row.getString(index);
    if (text == null) {
      return null;
    }
    if (text.endsWith("infinity")) {
      return text.startsWith("-") ? EARLIEST : LATEST;
    }
    if (column.hasZone()) {
      return LocalDateTime.ofInstant(
          row.getObject(index, OffsetDateTime.class).toInstant(), ZoneOffset.UTC);
    }
    return switch (column.jdbcType()) {
      case Types.DATE -> row.getObject(index, LocalDate.class).atStartOfDay();
      case Types.TIMESTAMP -> row.getObject(index, LocalDateTime.class);
      default -> readLegacy(row, index, column);
    };
  }

  private @Nullable LocalDateTime readLegacy(ResultSet row, int index, RemoteColumn column)
      throws SQLException {
    Timestamp stored = row.getTimestamp(index, utc);
    if (stored == null) {
      return null;
    }
    long micros = Epoch.micros(stored.toInstant());
    LocalDateTime clock = Epoch.dateTime(HybridCalendar.toGregorianMicros(micros, ZoneOffset.UTC));
    return column.jdbcType() == Types.TIME ? clock.with(LocalDate.EPOCH) : clock;
  }

  private static LocalDateTime shift(LocalDateTime clock, ZoneId from, ZoneId to) {
    return clock.atZone(from).withZoneSameInstant(to).toLocalDateTime();
  }
}
