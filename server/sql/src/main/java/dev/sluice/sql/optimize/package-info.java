/**
 * The few rewrites that must come before execution, because they decide which files and columns are
 * read. Join order and the rest are left to the engine.
 */
@NullMarked
package dev.sluice.sql.optimize;

import org.jspecify.annotations.NullMarked;
