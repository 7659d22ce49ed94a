/**
 * The jdbc source: tables and queries of other databases. Reads push columns and filters down, and
 * a write is one transaction.
 */
@NullMarked
package dev.sluice.formats.jdbc;

import org.jspecify.annotations.NullMarked;
