package dev.sluice.engine.duckdb.function;

import dev.sluice.api.error.Condition;
import java.util.List;
import java.util.regex.Pattern;

/** The functions of Spark's that Sluice does not have, and says so. */
final class Refusals {
  /** Some functions, and the pattern of their names. */
  record Group(String description, Pattern names) {}

  static final List<Group> GROUPS =
      List.of(
          group("calls of Java methods", "(try_)?reflect|java_method"),
          group("collations", "collate|collation|collations"),
          group("VARIANT", "(try_)?(parse_json|variant_\\w+)|\\w+_variant(_null|_agg|_object)?"),
          group(
              "TIME",
              "(try_)?(to|make)_time|(current_|local)?time|time_(diff|trunc|(from|to)_\\w+)"),
          group("nanosecond timestamps", "(timestamp|unix)_nanos"),
          group("geospatial types", "st_(asbinary|geo[gm]fromwkb|setsrid|srid)"),
          group("vectors", "vector_\\w+"),
          group(
              "sketches",
              "(hll|kll|theta)_\\w+|tuple_(sketch|union|intersection|difference)_\\w+|approx_top_k\\w*|count_min_sketch"),
          group("the blocks of input files", "input_file_block_(start|length)"),
          group("the list of keywords", "sql_keywords"),
          group("Avro and Protobuf values", "(from|to|schema_of)_(avro|protobuf)"));

  private Refusals() {}

  /** Fails if a function of this name is one of them. */
  static void check(String name) {
    for (Group group : GROUPS) {
      if (group.names().matcher(name).matches()) {
        throw Condition.UNSUPPORTED_FEATURE.error(
            "The function `%s` is not supported: Sluice has no functions for %s.",
            name, group.description());
      }
    }
  }

  private static Group group(String description, String names) {
    return new Group(description, Pattern.compile(names));
  }
}
