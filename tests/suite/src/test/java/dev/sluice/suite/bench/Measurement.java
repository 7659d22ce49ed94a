package dev.sluice.suite.bench;

import dev.sluice.suite.harness.Agreement;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** How long one contender took, and the rows by which its work is checked. */
record Measurement(double seconds, List<List<@Nullable String>> rows) {
  /** DuckDB averages and divides decimals as doubles, where Spark rounds to six places or more. */
  private static final double ROOM_FOR_DUCKDB = 1e-6;

  static Measurement of(Supplier<List<List<@Nullable String>>> work) {
    long start = System.nanoTime();
    return since(start, work.get());
  }

  static Measurement since(long startNanos, List<List<@Nullable String>> rows) {
    return new Measurement((System.nanoTime() - startNanos) / 1e9, rows);
  }

  Measurement withRows(List<List<@Nullable String>> others) {
    return new Measurement(seconds, others);
  }

  /** Where Sluice's rows differ from these, which are a rival's. */
  Optional<String> difference(Contender rival, Measurement sluice) {
    BiPredicate<@Nullable String, @Nullable String> sameCell =
        rival == Contender.SPARK ? Agreement::sameCell : Measurement::nearlyEqual;
    return Agreement.difference(Agreement.sorted(rows), Agreement.sorted(sluice.rows), sameCell);
  }

  private static boolean nearlyEqual(@Nullable String expected, @Nullable String actual) {
    if (expected == null || actual == null || expected.equals(actual)) {
      return Objects.equals(expected, actual);
    }
    try {
      return Math.abs(Double.parseDouble(expected) - Double.parseDouble(actual)) <= ROOM_FOR_DUCKDB;
    } catch (NumberFormatException notNumbers) {
      return false;
    }
  }
}
