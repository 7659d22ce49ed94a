package dev.sluice.suite.tpc;

import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The 103 TPC-DS texts give Spark's rows, labels and types. */
class TpcdsIT {
  private static final double SCALE = Double.parseDouble(System.getProperty("tpcds.scale", "0.01"));

  @AutoClose private final TpcComparison comparison = new TpcComparison(TpcSuite.TPCDS, SCALE);

  @TestFactory
  Stream<DynamicTest> agreesWithSpark() {
    return comparison.tests(80);
  }
}
