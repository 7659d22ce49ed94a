/** The functions of arrays, maps and structs, those that take lambdas, and the generators. */
@NullMarked
package dev.sluice.engine.duckdb.function.collection;

import org.jspecify.annotations.NullMarked;
