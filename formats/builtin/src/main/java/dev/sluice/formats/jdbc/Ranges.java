package dev.sluice.formats.jdbc;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.Names;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.option.Option;
import dev.sluice.api.option.Options;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.Primitive;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Cuts a read into ranges of one column. Together they hold every row, whatever the bounds. */
final class Ranges {
  private static final int MAX_RANGES = 10_000;

  private Ranges() {}

  /** The conditions of each range. A read without ranges has one, with no condition. */
  static List<List<Clause>> of(List<RemoteColumn> columns, Database database) {
    Options options = database.options();
    if (Stream.of(JdbcOptions.PARTITION_COLUMN, JdbcOptions.LOWER_BOUND, JdbcOptions.UPPER_BOUND)
        .allMatch(option -> options.stated(option).isEmpty())) {
      return List.of(List.of());
    }
    if (options.stated(JdbcOptions.QUERY).isPresent()) {
      throw Condition.INVALID_OPTIONS.error(
          "`partitionColumn` needs `dbtable`. Give the query there, in brackets and with an"
              + " alias.");
    }
    String name = JdbcOptions.required(options, JdbcOptions.PARTITION_COLUMN);
    RemoteColumn column = RemoteColumn.named(name.replaceAll("^[\"`]|[\"`]$", ""), columns);
    DataType type =
        database
            .typeOf(column)
            .filter(found -> found.isNumeric() || found.isDatetime())
            .orElseThrow(
                () ->
                    Condition.INVALID_OPTION_VALUE.error(
                        "The option `partitionColumn` must name a number, date or timestamp, but %s"
                            + " is %s.",
                        Names.quote(name), column.typeName()));
    long lower = bound(JdbcOptions.LOWER_BOUND, type, database);
    long upper = bound(JdbcOptions.UPPER_BOUND, type, database);
    if (lower > upper) {
      throw Condition.INVALID_OPTION_VALUE.error("`lowerBound` must not be above `upperBound`.");
    }
    int count = Math.min(MAX_RANGES, JdbcOptions.required(options, JdbcOptions.PARTITIONS));
    return between(cuts(lower, upper, count), column, type);
  }

  private static long[] cuts(long lower, long upper, int count) {
    BigInteger span = BigInteger.valueOf(upper).subtract(BigInteger.valueOf(lower));
    return IntStream.range(1, count)
        .mapToObj(cut -> span.multiply(BigInteger.valueOf(cut)).divide(BigInteger.valueOf(count)))
        .mapToLong(offset -> lower + offset.longValue())
        .filter(cut -> cut > lower)
        .distinct()
        .toArray();
  }

  private static List<List<Clause>> between(long[] cuts, RemoteColumn column, DataType type) {
    List<List<Clause>> ranges = new ArrayList<>();
    for (int range = 0; range <= cuts.length; range++) {
      List<Clause> conditions = new ArrayList<>();
      if (range > 0) {
        conditions.add(compare(column, ">=", type, cuts[range - 1]));
      }
      if (range < cuts.length) {
        Clause below = compare(column, "<", type, cuts[range]);
        Clause isNull = Clause.of(column.quoted() + " IS NULL");
        conditions.add(range > 0 ? below : Clause.join("OR", List.of(below, isNull)));
      }
      ranges.add(conditions);
    }
    return ranges;
  }

  private static Clause compare(RemoteColumn column, String operator, DataType type, long cut) {
    if (type.isNumeric()) {
      return Clause.of(column.quoted() + " " + operator + " " + cut);
    }
    // As a reading of the clock the cuts keep their order, even where the clock is set back.
    return type == Primitive.DATE
        ? Clause.comparing(column, operator, type, Math.toIntExact(cut))
        : Clause.comparing(column, operator, Primitive.TIMESTAMP_NTZ, cut);
  }

  private static long bound(Option<String> option, DataType type, Database database) {
    String text = JdbcOptions.required(database.options(), option).trim();
    Option<Long> typed;
    if (type.isNumeric()) {
      typed = Option.of(option.name(), "a whole number", Long::valueOf);
    } else if (type == Primitive.DATE) {
      typed =
          Option.of(option.name(), "a date", date -> wallClock(date).toLocalDate().toEpochDay());
    } else {
      typed = Option.of(option.name(), "a timestamp", time -> Epoch.micros(wallClock(time)));
    }
    return typed.parse(text);
  }

  private static LocalDateTime wallClock(String text) {
    String iso = text.replace(' ', 'T');
    return iso.contains("T") ? LocalDateTime.parse(iso) : LocalDate.parse(iso).atStartOfDay();
  }
}
