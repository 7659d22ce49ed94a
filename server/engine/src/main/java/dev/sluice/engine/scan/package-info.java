/**
 * From a path or a table to the rows of its files: listing, partition discovery, pruning, and the
 * choice of a reader for each file.
 */
@NullMarked
package dev.sluice.engine.scan;

import org.jspecify.annotations.NullMarked;
