/** What the suites share: a Sluice server, real Spark, and one way to ask either and compare. */
@NullMarked
package dev.sluice.suite.harness;

import org.jspecify.annotations.NullMarked;
