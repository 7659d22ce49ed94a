/**
 * Prints a plan as DuckDB SQL. Every name in that SQL is generated, and text of the user's appears
 * in it only as an escaped literal.
 */
@NullMarked
package dev.sluice.engine.duckdb.lower;

import org.jspecify.annotations.NullMarked;
