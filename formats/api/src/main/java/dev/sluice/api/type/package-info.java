/** Spark's data types and the Java objects that stand for their values. */
@NullMarked
package dev.sluice.api.type;

import org.jspecify.annotations.NullMarked;
