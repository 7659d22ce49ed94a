/** LIKE patterns and Java's regular expressions. */
@NullMarked
package dev.sluice.engine.duckdb.function.pattern;

import org.jspecify.annotations.NullMarked;
