package dev.sluice.sql.syntax;

/** One key of {@code ORDER BY}. */
public record SortItem(Expression value, boolean descending, boolean nullsFirst) {}
