package dev.sluice.engine.duckdb.lower;

import dev.sluice.sql.plan.CastMode;

/** Lowers conversions between types. */
final class Casts {
  private Casts() {}

  static String lower(CallSite cast, CastMode mode) {
    String function = mode == CastMode.ANSI || mode == CastMode.STORE ? "CAST" : "TRY_CAST";
    return cast.sql(function + "({0} AS {})", DuckSql.type(cast.resultType()));
  }
}
