/** The sources through the server: Parquet's two readers, damaged files, and PostgreSQL. */
@NullMarked
package dev.sluice.suite.source;

import org.jspecify.annotations.NullMarked;
