/**
 * The ORC source, on orc-core's vectorized reader and writer. Timestamps are read and written as
 * Spark does it on a machine that runs in UTC, whatever the zone of this one.
 */
@NullMarked
package dev.sluice.formats.orc;

import org.jspecify.annotations.NullMarked;
