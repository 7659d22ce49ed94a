/**
 * The one way in which rows become files: the query is sorted by partition, bucket and sort
 * columns, each run of one partition and bucket goes to a lane, and a lane rolls it into staged
 * files.
 */
@NullMarked
package dev.sluice.engine.write;

import org.jspecify.annotations.NullMarked;
