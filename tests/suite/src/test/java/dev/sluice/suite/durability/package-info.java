/** The guarantees of writes, under crashes, faults, concurrency and limits. */
@NullMarked
package dev.sluice.suite.durability;

import org.jspecify.annotations.NullMarked;
