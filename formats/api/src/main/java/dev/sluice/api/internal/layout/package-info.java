/** Spark's layout on disk: the names of partition folders and data files, and the bucket hash. */
@NullMarked
package dev.sluice.api.internal.layout;

import org.jspecify.annotations.NullMarked;
