/** Turns a syntax tree into a plan by Spark's rules of names and types. It does no I/O. */
@NullMarked
package dev.sluice.sql.analysis;

import org.jspecify.annotations.NullMarked;
