/** Functions of text and bytes. Positions and lengths count code points, from 1. */
@NullMarked
package dev.sluice.engine.duckdb.function.string;

import org.jspecify.annotations.NullMarked;
