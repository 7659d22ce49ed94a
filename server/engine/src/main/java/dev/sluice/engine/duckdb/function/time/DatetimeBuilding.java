package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.DATE;
import static dev.sluice.api.type.Primitive.INT;
import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;
import static dev.sluice.api.type.Primitive.TIMESTAMP_NTZ;

import dev.sluice.api.error.Condition;
import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.Zones;
import dev.sluice.api.type.DataType;
import dev.sluice.api.type.DecimalType;
import dev.sluice.api.type.IntervalUnit;
import dev.sluice.engine.duckdb.function.Declaration;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.SqlSettings;
import dev.sluice.sql.function.TypeFamily;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Dates and timestamps made of their fields. */
final class DatetimeBuilding {
  private static final BigDecimal LEAP_SECOND = BigDecimal.valueOf(60);

  private DatetimeBuilding() {}

  static void declare(Family functions) {
    functions
        .scalar("make_date")
        .stopsAtNull()
        .doc("The date of these fields.")
        .arg("year", INT)
        .arg("month", INT)
        .arg("day", INT)
        .returns(DATE)
        .sql(call -> build(call, call.settings().ansi(), fields -> Epoch.days(date(fields))));
    for (Failure failure : Failure.values()) {
      ofFields(functions, failure, "make_timestamp", TimeSettings::timestampType)
          .optional("timezone", STRING);
      ofFields(functions, failure, "make_timestamp_ltz", settings -> TIMESTAMP)
          .optional("timezone", STRING);
      ofFields(functions, failure, "make_timestamp_ntz", settings -> TIMESTAMP_NTZ);
      functions
          .scalar(failure.name("make_timestamp"))
          .doc("The start of a day.")
          .arg("date", DATE)
          .rewrite(call -> call.binder().cast(call.argument(0), TIMESTAMP));
      functions
          .scalar(
              Stream.of("", "_ltz", "_ntz")
                  .map(kind -> failure.name("make_timestamp" + kind))
                  .toArray(String[]::new))
          .arg("date", DATE)
          .arg("time", TypeFamily.ANY)
          .optional("timezone", STRING)
          .rewrite(
              call -> {
                throw Condition.UNSUPPORTED_FEATURE.error(
                    "`%s` of a date and a TIME is not supported. Give the six fields from year to"
                        + " second.",
                    call.name());
              });
    }
  }

  private static Declaration ofFields(
      Family functions, Failure failure, String name, Function<SqlSettings, DataType> type) {
    Declaration declaration =
        functions
            .scalar(failure.name(name))
            .doc(
                failure.doc(
                    name,
                    "The timestamp of these fields. Second 60 is the start of the next minute."))
            .arg("year", INT)
            .arg("month", INT)
            .arg("day", INT)
            .arg("hour", INT)
            .arg("min", INT)
            .arg("sec", new DecimalType(16, 6))
            .returns(call -> type.apply(call.settings()));
    declaration.sql(call -> timestamp(call, failure.raises(call.settings())));
    return declaration;
  }

  private static String timestamp(CallSite call, boolean raises) {
    ZoneId sessionZone = call.settings().zone();
    boolean isWallClock = call.resultType() == TIMESTAMP_NTZ;
    Function<String, ZoneId> zones = StrictKernels.rememberingLast(Zones::parse);
    return build(
        call,
        raises,
        fields -> {
          ZoneId zone = fields.size() > 6 ? zones.apply((String) fields.get(6)) : sessionZone;
          BigDecimal seconds = (BigDecimal) fields.get(5);
          if (seconds.intValue() == 60 && seconds.compareTo(LEAP_SECOND) != 0) {
            if (!raises) {
              return null;
            }
            throw Condition.INVALID_FRACTION_OF_SECOND.error(
                "The seconds must lie from 0 to 60, and are %s.", seconds);
          }
          return Epoch.micros(dateTime(fields, seconds), isWallClock ? ZoneOffset.UTC : zone);
        });
  }

  private static String build(CallSite call, boolean raises, Declaration.StrictKernel kernel) {
    return Kernels.checked(
        call,
        Condition.ARITHMETIC_OVERFLOW,
        fields -> {
          try {
            return kernel.apply(fields);
          } catch (DateTimeException e) {
            if (!raises) {
              return null;
            }
            throw Condition.DATETIME_FIELD_OUT_OF_BOUNDS.error("%s.", e.getMessage()).causedBy(e);
          }
        });
  }

  private static LocalDate date(List<Object> fields) {
    return LocalDate.of(
        Kernels.integer(fields, 0), Kernels.integer(fields, 1), Kernels.integer(fields, 2));
  }

  private static LocalDateTime dateTime(List<Object> fields, BigDecimal seconds) {
    LocalDateTime minute =
        date(fields).atTime(Kernels.integer(fields, 3), Kernels.integer(fields, 4));
    long micros = seconds.unscaledValue().longValueExact();
    if (micros != IntervalUnit.MINUTE.size()) {
      ChronoField.SECOND_OF_MINUTE.checkValidValue(Math.floorDiv(micros, Epoch.MICROS_PER_SECOND));
    }
    return minute.plus(micros, ChronoUnit.MICROS);
  }
}
