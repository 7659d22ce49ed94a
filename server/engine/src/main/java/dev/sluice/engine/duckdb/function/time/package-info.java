/**
 * The functions and operators of dates, timestamps and intervals. They run natively where the zone
 * is a fixed offset, and on {@code java.time} where it has rules.
 */
@NullMarked
package dev.sluice.engine.duckdb.function.time;

import org.jspecify.annotations.NullMarked;
