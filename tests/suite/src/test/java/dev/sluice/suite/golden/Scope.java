package dev.sluice.suite.golden;

import java.util.List;
import java.util.Optional;

/**
 * The golden files that are not scored: those whose subject is a feature that Sluice refuses by
 * name. A query that uses such a feature in any other file counts as refused.
 */
final class Scope {
  private record Exclusion(String feature, String names) {}

  private static final List<Exclusion> EXCLUSIONS =
      List.of(
          new Exclusion(
              "collations", "collations-.*|listagg-collations|view-with-default-collation"),
          new Exclusion("VARIANT", "variant/.*|variant-field-extractions"),
          new Exclusion("TIME", "time"),
          new Exclusion("nanosecond timestamps", "timestamp-(ltz|ntz)-nanos"),
          new Exclusion("geospatial functions", "st-functions"),
          new Exclusion("vector functions", "vector-.*"),
          new Exclusion("sketch functions", "hll|kllquantiles|thetasketch|tuplesketch"),
          new Exclusion("SQL scripting", "scripting/.*"),
          new Exclusion("pipe syntax", "pipe-operators"),
          new Exclusion("ASOF and NEAREST joins", "join-asof-.*|join-nearest-by"),
          new Exclusion("user-defined functions", "(udf|udaf|udtf)/.*|sql-udf.*"),
          new Exclusion("TRANSFORM ... USING", "transform"),
          new Exclusion("reflect", "try_reflect"));

  private Scope() {}

  static Optional<String> reasonToLeaveOut(String name) {
    return EXCLUSIONS.stream()
        .filter(exclusion -> name.matches(exclusion.names()))
        .map(Exclusion::feature)
        .findFirst();
  }
}
