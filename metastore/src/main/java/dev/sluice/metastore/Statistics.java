package dev.sluice.metastore;

import java.util.OptionalLong;

/** What {@code ANALYZE} found. A later write removes it. */
public record Statistics(long bytes, OptionalLong rows) {}
