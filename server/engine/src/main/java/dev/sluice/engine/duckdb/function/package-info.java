/**
 * The functions and operators. Each is declared once, with its names, its signature, its result
 * type, its documentation and its lowering to DuckDB.
 */
@NullMarked
package dev.sluice.engine.duckdb.function;

import org.jspecify.annotations.NullMarked;
