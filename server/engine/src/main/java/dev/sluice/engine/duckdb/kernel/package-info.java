/**
 * Lets DuckDB's SQL call Java. DuckDB's functions pass flat values only, so nested and binary ones
 * cross as text.
 */
@NullMarked
package dev.sluice.engine.duckdb.kernel;

import org.jspecify.annotations.NullMarked;
