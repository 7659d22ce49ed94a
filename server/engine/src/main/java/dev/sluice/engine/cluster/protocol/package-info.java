/** What the server, the Spark driver and the executors say to one another. */
@NullMarked
package dev.sluice.engine.cluster.protocol;

import org.jspecify.annotations.NullMarked;
