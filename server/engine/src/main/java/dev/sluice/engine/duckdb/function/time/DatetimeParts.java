package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP_NTZ;

import dev.sluice.api.error.Condition;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DayTimeIntervalType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.api.type.Primitive;
import dev.sluice.api.type.YearMonthIntervalType;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Expr;
import dev.sluice.sql.plan.Literal;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;

/** The fields of a date, a timestamp or an interval. */
final class DatetimeParts {
  private static final DecimalType SECONDS = new DecimalType(8, 6);

  /** A field of {@code extract}: the function that gives it, and its names. */
  private enum Part {
    YEAR("year", "Y", "YEARS", "YR", "YRS"),
    YEAROFWEEK("year_of_week"),
    QUARTER("quarter", "QTR"),
    MONTH("month", "MON", "MONS", "MONTHS"),
    WEEK("weekofyear", "W", "WEEKS"),
    DAY("day", "D", "DAYS"),
    DAYOFWEEK("dayofweek", "DOW"),
    DAYOFWEEK_ISO("iso_day_of_week", "DOW_ISO"),
    DOY("dayofyear"),
    HOUR("hour", "H", "HOURS", "HR", "HRS"),
    MINUTE("minute", "M", "MIN", "MINS", "MINUTES"),
    SECOND("exact_second", "S", "SEC", "SECONDS", "SECS");

    private final String function;
    private final String aliases;

    Part(String function, String... aliases) {
      this.function = function;
      this.aliases = String.join("|", aliases);
    }

    static Optional<Part> named(String name) {
      String upper = name.toUpperCase(Locale.ROOT);
      return Arrays.stream(values())
          .filter(
              part ->
                  part.name().equals(upper) || (!upper.isEmpty() && upper.matches(part.aliases)))
          .findFirst();
    }
  }

  private DatetimeParts() {}

  static void declare(Family functions) {
    declareDateFields(functions);
    declareTimeFields(functions);
    functions
        .scalar("extract", "date_part", "datepart")
        .doc(
            "A field of a date, timestamp or interval: `YEAR`, `YEAROFWEEK`, `QUARTER`, `MONTH`,"
                + " `WEEK`, `DAY`, `DAYOFWEEK`, `DAYOFWEEK_ISO`, `DOY`, `HOUR`, `MINUTE` or"
                + " `SECOND`.")
        .arg("field", TypeFamily.ANY)
        .arg("source", TypeFamily.ANY)
        .label(
            (name, arguments) ->
                name
                    + "("
                    + String.join(name.equals("date_part") ? ", " : " FROM ", arguments)
                    + ")")
        .rewrite(DatetimeParts::extract);
    functions
        .scalar("interval_field")
        .arg("unit", STRING)
        .arg("interval", TypeFamily.ANY)
        .returns(call -> fieldType(unit(call.argument(0))))
        .sql(
            call -> {
              IntervalUnit unit = unit(call.argument(0));
              return call.java(
                  Declaration.strict(arguments -> intervalField(unit, Step.of(arguments.get(1)))));
            });
  }

  private static void declareDateFields(Family functions) {
    ofDate(functions, "year").doc("The year.").sql("year({0})");
    ofDate(functions, "quarter").doc("The quarter, from 1 to 4.").sql("quarter({0})");
    ofDate(functions, "month").doc("The month, from 1 to 12.").sql("month({0})");
    ofDate(functions, "day", "dayofmonth").doc("The day of the month.").sql("day({0})");
    ofDate(functions, "dayofyear").doc("The day of the year.").sql("dayofyear({0})");
    ofDate(functions, "dayofweek")
        .doc("The day of the week, from 1 for Sunday.")
        .sql("dayofweek({0}) + 1");
    ofDate(functions, "weekday")
        .doc("The day of the week, from 0 for Monday.")
        .sql("isodow({0}) - 1");
    ofDate(functions, "weekofyear").doc("The ISO week.").sql("week({0})");
    ofDate(functions, "year_of_week").sql("isoyear({0})");
    ofDate(functions, "iso_day_of_week").sql("isodow({0})");
    ofDate(functions, "dayname")
        .doc("The day of the week in three English letters.")
        .returns(STRING)
        .sql("left(dayname({0}), 3)");
    ofDate(functions, "monthname")
        .doc("The month in three English letters.")
        .returns(STRING)
        .sql("left(monthname({0}), 3)");
  }

  private static void declareTimeFields(Family functions) {
    ofWallClock(functions, "hour").doc("The hour, from 0 to 23.").sql("hour({0})");
    ofWallClock(functions, "minute").doc("The minute.").sql("minute({0})");
    ofWallClock(functions, "second").doc("The second, without its fraction.").sql("second({0})");
    ofWallClock(functions, "exact_second")
        .returns(SECONDS)
        .sql("CAST(microsecond({0}) AS DECIMAL(8, 0)) * 0.000001");
  }

  private static Declaration ofDate(Family functions, String... names) {
    return functions.scalar(names).arg("date", DATE).returns(INT);
  }

  private static Declaration ofWallClock(Family functions, String name) {
    return functions
        .scalar(name)
        .arg("timestamp", TypeFamily.ANY_TIMESTAMP)
        .adjust(call -> call.cast(0, TIMESTAMP_NTZ))
        .returns(INT);
  }

  private static Expr extract(Invocation call) {
    Literal field =
        call.binder()
            .constant(call.argument(0))
            .orElseThrow(
                () ->
                    Condition.NON_FOLDABLE_ARGUMENT.error(
                        "The field of `%s` must be a constant.", call.name()));
    if (field.value() == null) {
      return Literal.nullOf(Primitive.DOUBLE);
    }
    if (!(field.value() instanceof String name)) {
      throw call.mismatch("the field must be a string");
    }
    DataType source = call.type(1);
    List<String> units = unitsOf(source);
    Part part =
        Part.named(name)
            .filter(found -> units.isEmpty() || units.contains(found.name()))
            .orElseThrow(
                () ->
                    Condition.INVALID_EXTRACT_FIELD.error(
                        "%s has no field `%s`.", source.sql(), name));
    return units.isEmpty()
        ? call.call(part.function, call.argument(1))
        : call.call("interval_field", Literal.of(part.name()), call.argument(1));
  }

  /** The fields of an interval type, or none for another type. */
  private static List<String> unitsOf(DataType type) {
    Set<IntervalUnit> units =
        type == Primitive.CALENDAR_INTERVAL ? EnumSet.allOf(IntervalUnit.class) : Set.of();
    if (type instanceof YearMonthIntervalType interval) {
      units = EnumSet.range(interval.start(), interval.end());
    } else if (type instanceof DayTimeIntervalType interval) {
      units = EnumSet.range(interval.start(), interval.end());
    }
    return units.stream().map(IntervalUnit::name).toList();
  }

  private static IntervalUnit unit(Expr name) {
    return IntervalUnit.valueOf(String.valueOf(((Literal) name).value()));
  }

  private static DataType fieldType(IntervalUnit unit) {
    return switch (unit) {
      case YEAR, DAY -> INT;
      case MONTH, HOUR, MINUTE -> Primitive.TINYINT;
      case SECOND -> SECONDS;
    };
  }

  private static Object intervalField(IntervalUnit unit, Step interval) {
    return switch (unit) {
      case YEAR -> (int) (interval.months() / 12);
      case MONTH -> (byte) (interval.months() % 12);
      case DAY -> (int) (interval.days() + interval.micros() / unit.size());
      case HOUR -> (byte) (interval.micros() / unit.size() % 24);
      case MINUTE -> (byte) (interval.micros() / unit.size() % 60);
      case SECOND ->
          BigDecimal.valueOf(interval.micros() % IntervalUnit.MINUTE.size(), SECONDS.scale());
    };
  }
}
