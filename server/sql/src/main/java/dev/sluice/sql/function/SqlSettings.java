package dev.sluice.sql.function;

import dev.sluice.api.option.Options;
import dev.sluice.sql.plan.CastMode;
import dev.sluice.sql.plan.Semantics;
import java.time.Instant;
import java.time.ZoneId;

/**
 * What a statement's meaning depends on besides its text.
 *
 * @param now the statement's one current time
 * @param all every setting of the session, for the few functions that have one of their own
 */
public record SqlSettings(
    Semantics semantics, Instant now, String user, String database, Options all) {
  public boolean ansi() {
    return semantics.ansi();
  }

  public ZoneId zone() {
    return semantics.zone();
  }

  /** The settings inside a view. */
  public SqlSettings under(Semantics view) {
    Options rest = all;
    for (String name : semantics.switches().asMap().keySet()) {
      rest = rest.without(name);
    }
    return new SqlSettings(view, now, user, database, rest.overriddenBy(view.switches()));
  }

  public CastMode castMode() {
    return ansi() ? CastMode.ANSI : CastMode.LEGACY;
  }
}
