/** Functions of numbers, and random numbers. */
@NullMarked
package dev.sluice.engine.duckdb.function.math;

import org.jspecify.annotations.NullMarked;
