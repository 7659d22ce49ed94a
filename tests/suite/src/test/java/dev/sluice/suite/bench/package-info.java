/** The benchmark: Sluice, Spark and DuckDB on the same files in one run, with answers checked. */
@NullMarked
package dev.sluice.suite.bench;

import org.jspecify.annotations.NullMarked;
