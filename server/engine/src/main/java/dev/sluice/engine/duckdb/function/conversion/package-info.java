/** Functions that turn a value into one of another type: casts, number formats and encodings. */
@NullMarked
package dev.sluice.engine.duckdb.function.conversion;

import org.jspecify.annotations.NullMarked;
