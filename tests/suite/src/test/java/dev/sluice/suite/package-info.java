/** End-to-end tests, the tools around them, and the benchmark. */
@NullMarked
package dev.sluice.suite;

import org.jspecify.annotations.NullMarked;
