/** Functions that tell about the session, make identifiers, or fail on purpose. */
@NullMarked
package dev.sluice.engine.duckdb.function.misc;

import org.jspecify.annotations.NullMarked;
