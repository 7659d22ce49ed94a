/** Functions of many rows: aggregates and window functions. */
@NullMarked
package dev.sluice.engine.duckdb.function.aggregate;

import org.jspecify.annotations.NullMarked;
