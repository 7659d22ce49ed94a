/** Scores Sluice on Spark's own golden files and function examples. */
@NullMarked
package dev.sluice.suite.golden;

import org.jspecify.annotations.NullMarked;
