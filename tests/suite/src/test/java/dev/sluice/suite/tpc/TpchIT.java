package dev.sluice.suite.tpc;

import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The 22 TPC-H queries give Spark's rows, labels and types. */
class TpchIT {
  private static final double SCALE = Double.parseDouble(System.getProperty("tpch.scale", "0.01"));

  @AutoClose private final TpcComparison comparison = new TpcComparison(TpcSuite.TPCH, SCALE);

  @TestFactory
  Stream<DynamicTest> agreesWithSpark() {
    return comparison.tests(22);
  }
}
