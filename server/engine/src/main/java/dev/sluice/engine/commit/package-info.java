/**
 * Atomic changes to files and catalog, and the snapshots that queries read. Three things hold: a
 * change is whole or absent after any failure, a query sees one version of each table, and a folder
 * holds exactly its table's rows once a statement has returned.
 */
@NullMarked
package dev.sluice.engine.commit;

import org.jspecify.annotations.NullMarked;
