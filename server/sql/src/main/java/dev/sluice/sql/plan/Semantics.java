package dev.sluice.sql.plan;

import java.time.ZoneId;

/** The settings that a view keeps from the session that made it. */
public record Semantics(boolean ansi, ZoneId zone) {}
