/** The data and queries of TPC-H and TPC-DS, and the tests that run them beside Spark. */
@NullMarked
package dev.sluice.suite.tpc;

import org.jspecify.annotations.NullMarked;
