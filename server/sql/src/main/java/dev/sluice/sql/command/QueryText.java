package dev.sluice.sql.command;

import dev.sluice.sql.syntax.Query;

/** A query that is kept as it was typed. */
public record QueryText(Query query, String sql) {}
