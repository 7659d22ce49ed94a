/**
 * The Spark side of a statement: a driver that serves the Sluice server which started it, and the
 * tasks that run Sluice's own readers and writers on the executors.
 *
 * <p>Executors load Sluice's jars ahead of Spark's, in a class loader of their own. So whatever a
 * task hands back to the driver is bytes.
 */
@NullMarked
package dev.sluice.spark;

import org.jspecify.annotations.NullMarked;
