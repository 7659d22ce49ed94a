/**
 * The catalog and the commit journal of a warehouse, in an embedded Derby database. It keeps what
 * it is given: the rules of SQL, locks and data files are the engine's.
 */
@NullMarked
package dev.sluice.metastore;

import org.jspecify.annotations.NullMarked;
