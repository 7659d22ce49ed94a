package dev.sluice.engine.duckdb.function.time;

import dev.sluice.api.internal.text.Epoch;
import dev.sluice.api.type.Primitive;
import dev.sluice.engine.duckdb.function.Family;
import dev.sluice.sql.function.Invocation;
import dev.sluice.sql.plan.Literal;

/** The time at which the statement began, which is the same wherever it is asked for. */
final class CurrentTime {
  private CurrentTime() {}

  static void declare(Family functions) {
    functions
        .scalar("current_date", "curdate")
        .doc("The day on which the statement began.")
        .label((name, arguments) -> "current_date()")
        .rewrite(
            call -> new Literal(Epoch.dayOf(now(call), call.settings().zone()), Primitive.DATE));
    functions
        .scalar("current_timestamp", "now")
        .doc("The instant at which the statement began.")
        .rewrite(call -> new Literal(now(call), Primitive.TIMESTAMP));
    functions
        .scalar("localtimestamp")
        .doc("The wall-clock time at which the statement began.")
        .rewrite(
            call ->
                new Literal(
                    Epoch.micros(Epoch.dateTime(now(call), call.settings().zone())),
                    Primitive.TIMESTAMP_NTZ));
    functions
        .scalar("current_timezone")
        .doc("The time zone of the session.")
        .rewrite(call -> Literal.of(call.settings().zone().getId()));
  }

  private static long now(Invocation call) {
    return Epoch.micros(call.settings().now());
  }
}
