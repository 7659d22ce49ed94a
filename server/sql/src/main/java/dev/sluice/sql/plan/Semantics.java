package dev.sluice.sql.plan;

import dev.sluice.api.option.Options;
import java.time.ZoneId;

/**
 * The settings that a view keeps from the session that made it.
 *
 * @param switches the others that change what an expression means, as far as they are not at their
 *     defaults
 */
public record Semantics(boolean ansi, ZoneId zone, Options switches) {}
