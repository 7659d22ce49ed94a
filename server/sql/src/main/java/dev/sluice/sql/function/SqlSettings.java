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
    boolean ansi, ZoneId zone, Instant now, String user, String database, Options all) {

  public Semantics semantics() {
    return new Semantics(ansi, zone);
  }

  public SqlSettings under(Semantics semantics) {
    return new SqlSettings(semantics.ansi(), semantics.zone(), now, user, database, all);
  }

  public CastMode castMode() {
    return ansi ? CastMode.ANSI : CastMode.LEGACY;
  }
}
