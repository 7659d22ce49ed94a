/**
 * Prints a resolved plan as Spark SQL. All names are generated and the only tables are the scans,
 * so no text of the user's reaches Spark other than as a literal or the name of a struct's field.
 */
@NullMarked
package dev.sluice.engine.cluster.sql;

import org.jspecify.annotations.NullMarked;
