/** The operators: logic, comparison, and arithmetic on numbers and their bits. */
@NullMarked
package dev.sluice.engine.duckdb.function.operator;

import org.jspecify.annotations.NullMarked;
