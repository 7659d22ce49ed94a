/**
 * Spark as a second engine: which statements go there, the JVM that drives it, and one exchange
 * with that JVM for each query. No class of Spark's is used on this side.
 */
@NullMarked
package dev.sluice.engine.cluster;

import org.jspecify.annotations.NullMarked;
