/** Tables that move between Sluice and Spark: what one writes, the other reads. */
@NullMarked
package dev.sluice.suite.interop;

import org.jspecify.annotations.NullMarked;
