/** Functions on JSON, CSV and XML in strings. Typed values go through the sources' own parsers. */
@NullMarked
package dev.sluice.engine.duckdb.function.document;

import org.jspecify.annotations.NullMarked;
