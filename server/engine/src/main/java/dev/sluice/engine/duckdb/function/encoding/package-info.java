/** Hashes, ciphers, bits and URLs. */
@NullMarked
package dev.sluice.engine.duckdb.function.encoding;

import org.jspecify.annotations.NullMarked;
