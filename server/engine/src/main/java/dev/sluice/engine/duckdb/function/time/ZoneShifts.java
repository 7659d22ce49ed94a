package dev.sluice.engine.duckdb.function.time;

import static dev.sluice.api.type.Primitive.STRING;
import static dev.sluice.api.type.Primitive.TIMESTAMP;
import static dev.sluice.api.type.Primitive.TIMESTAMP_NTZ;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.internal.text.Zones;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.engine.duckdb.function.StrictKernels;
import dev.sluice.engine.duckdb.lower.CallSite;
import dev.sluice.sql.function.TypeFamily;
import dev.sluice.sql.plan.Literal;
import java.time.ZoneId;
import java.util.Optional;
import java.util.function.Function;

/** Functions that turn the wall-clock time of one zone into that of another. */
final class ZoneShifts {
  private ZoneShifts() {}

  static void declare(Family functions) {
    Literal utc = Literal.of("UTC");
    functions
        .scalar("from_utc_timestamp")
        .doc("The timestamp moved forward by the zone's offset from UTC.")
        .arg("timestamp", TIMESTAMP)
        .arg("timezone", STRING)
        .rewrite(call -> call.call("shift_zone", utc, call.argument(1), call.argument(0)));
    functions
        .scalar("to_utc_timestamp")
        .doc("The timestamp moved back by the zone's offset from UTC.")
        .arg("timestamp", TIMESTAMP)
        .arg("timezone", STRING)
        .rewrite(call -> call.call("shift_zone", call.argument(1), utc, call.argument(0)));
    functions
        .scalar("convert_timezone")
        .doc("The wall-clock time in the target zone of one in the source zone.")
        .arg("sourceTz", STRING)
        .arg("targetTz", STRING)
        .arg("sourceTs", TIMESTAMP_NTZ)
        .rewrite(call -> call.binder().call("shift_zone", call.arguments()));
    functions
        .scalar("convert_timezone")
        .doc("The wall-clock time in the target zone of one in the session's zone.")
        .arg("targetTz", STRING)
        .arg("sourceTs", TIMESTAMP_NTZ)
        .label(
            (name, arguments) ->
                name + "(current_timezone(), " + String.join(", ", arguments) + ")")
        .rewrite(
            call ->
                call.call(
                    "shift_zone",
                    call.call("current_timezone"),
                    call.argument(0),
                    call.argument(1)));
    functions
        .scalar("shift_zone")
        .arg("from", STRING)
        .arg("to", STRING)
        .arg("time", TypeFamily.ANY_TIMESTAMP)
        .returns(call -> call.type(2))
        .sql(ZoneShifts::shift);
  }

  private static String shift(CallSite call) {
    Optional<ZoneId> from = call.literal(0).map(name -> Zones.find((String) name));
    Optional<ZoneId> to = call.literal(1).map(name -> Zones.find((String) name));
    if (from.isPresent() && to.isPresent()) {
      return Kernels.checked(
          call.only(2), arguments -> shift(Kernels.number(arguments, 0), from.get(), to.get()));
    }
    Function<String, ZoneId> sources = StrictKernels.rememberingLast(Zones::parse);
    Function<String, ZoneId> targets = StrictKernels.rememberingLast(Zones::parse);
    return Kernels.checked(
        call,
        arguments ->
            shift(
                Kernels.number(arguments, 2),
                sources.apply((String) arguments.get(0)),
                targets.apply((String) arguments.get(1))));
  }

  private static long shift(long wallClock, ZoneId from, ZoneId to) {
    return Epoch.micros(Epoch.dateTime(Epoch.micros(Epoch.dateTime(wallClock), from), to));
  }
}
