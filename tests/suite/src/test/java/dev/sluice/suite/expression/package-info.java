/** A seeded generator of typed expressions, whose values are compared with Spark's. */
@NullMarked
package dev.sluice.suite.expression;

import org.jspecify.annotations.NullMarked;
