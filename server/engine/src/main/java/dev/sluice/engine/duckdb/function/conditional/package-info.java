/** Functions that choose among their arguments. */
@NullMarked
package dev.sluice.engine.duckdb.function.conditional;

import org.jspecify.annotations.NullMarked;
