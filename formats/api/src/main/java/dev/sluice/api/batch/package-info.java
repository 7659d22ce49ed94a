/** Rows in Arrow batches: how each type is laid out, and how batches are read and written. */
@NullMarked
package dev.sluice.api.batch;

import org.jspecify.annotations.NullMarked;
