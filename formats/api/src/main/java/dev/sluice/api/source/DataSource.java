package dev.sluice.api.source;

import dev.sluice.api.option.Option;
import java.util.List;

/** A source that can stand after {@code USING}. One instance serves all threads. */
public sealed interface DataSource permits FileFormat, ExternalSource {
  /** The short name, such as {@code parquet}. It matches in any case. */
  String name();

  /** Other names, such as Spark's class names for the source. */
  default List<String> aliases() {
    return List.of();
  }

  /** The options that the source understands. */
  List<Option<?>> options();

  /** The session settings that the source obeys, so that {@code SET} can check and list them. */
  default List<Option<?>> settings() {
    return List.of();
  }

  /** Prefixes of further options, which go to the source's library unchecked. */
  default List<String> optionPrefixes() {
    return List.of();
  }
}
