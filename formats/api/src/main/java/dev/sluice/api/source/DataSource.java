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

  /** Prefixes of further options, which go to the source's library unchecked. */
  default List<String> optionPrefixes() {
    return List.of();
  }
}
