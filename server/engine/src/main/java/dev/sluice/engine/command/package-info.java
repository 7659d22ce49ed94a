/**
 * Runs the statements that are no queries, by Spark's rules. Each change is one {@code Commit},
 * whose lock is taken before the catalog is looked at.
 */
@NullMarked
package dev.sluice.engine.command;

import org.jspecify.annotations.NullMarked;
